using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Monitoring;

public enum PeriodLength
{
    Week,
    Month,
    Quarter,
    Year,
}

/// <summary>The samples of one point or period, against the current design.</summary>
public sealed record SampleGroup(
    string Id,
    DateTimeOffset From,
    DateTimeOffset To,
    int Used,
    double? MeasuredMgPerM3,
    ImpliedEmission? ImpliedEmission
)
{
    /// <summary>The current design's emission over the implied one.</summary>
    public double? Ratio { get; init; }

    /// <summary>By stage.</summary>
    public Map<Agreement> Stages { get; init; } = Map<Agreement>.Empty;

    public IReadOnlyList<Departure> Flags { get; init; } = [];
}

/// <param name="Code">A stable name for programs.</param>
/// <param name="Factor">The period's geometric mean over what it departs from.</param>
/// <param name="Message">The same in words.</param>
public sealed record Departure(string Code, double Factor, string Message);
