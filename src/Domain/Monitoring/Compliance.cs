using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Domain.Monitoring;

/// <param name="Since">Shifts that start at or after this.</param>
/// <param name="Until">Shifts that start before this.</param>
/// <param name="PriorWidth">Asks for the design's prediction as a prior, good to this factor.</param>
public sealed record ComplianceOptions(
    DateTimeOffset? Since = null,
    DateTimeOffset? Until = null,
    double? PriorWidth = null
)
{
    public bool Covers(DateTimeOffset start) => !(start < Since || start >= Until);
}

/// <summary>The personal samples against the study's limits, for each exposure group and substance.</summary>
public sealed record Compliance(int Revision, ComplianceOptions Options, IReadOnlyList<GroupCompliance> Groups)
{
    public const string NoGroup = "(no group)";

    public static Compliance Of(ProjectState state, SampleLedger ledger, ComplianceOptions options) =>
        new(
            state.Revision,
            options,
            [
                .. ledger
                    .Entries.Where(entry => entry.Sample.Kind == SampleKind.Personal)
                    .GroupBy(entry =>
                        (
                            Group: string.IsNullOrWhiteSpace(entry.Sample.Group) ? NoGroup : entry.Sample.Group,
                            entry.Sample.Substance
                        )
                    )
                    .OrderBy(samples => samples.Key.Group, StringComparer.Ordinal)
                    .ThenBy(samples => samples.Key.Substance, StringComparer.Ordinal)
                    .Select(samples =>
                        new ComplianceAssessor(state, samples.Key.Substance, options).Assess(
                            samples.Key.Group,
                            [.. samples]
                        )
                    )
                    .Where(group => group.Samples > 0),
            ]
        );
}

/// <summary>
/// One exposure group and one substance. Concentrations are in <see cref="Unit"/>, but a peak check has its own.
/// </summary>
public sealed record GroupCompliance
{
    public required string Group { get; init; }

    public required string Substance { get; init; }

    /// <summary>The worst of the 8-hour, 15-minute and ceiling verdicts.</summary>
    public required En689Verdict Verdict { get; init; }

    public required string Reason { get; init; }

    public required string Unit { get; init; }

    public required int Samples { get; init; }

    /// <summary>Of the 8-hour averages. Absent without an 8-hour limit or a usable shift.</summary>
    public ExposureStatistics? Statistics { get; init; }

    public PeakCheck? ShortTerm { get; init; }

    public PeakCheck? Ceiling { get; init; }

    public IReadOnlyList<ShiftAverage> Shifts { get; init; } = [];

    /// <summary>Left out of the 8-hour averages.</summary>
    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public string Title() => $"{Substance} in {Group}";
}

/// <summary>
/// One 8-hour average. <paramref name="AtLeast"/> is given where non-detects among its parts make the value an upper
/// bound.
/// </summary>
public sealed record ShiftAverage(
    string? Worker,
    DateTimeOffset Start,
    double Hours,
    double SampledHours,
    double Value,
    Censoring? Censoring,
    double? AtLeast,
    IReadOnlyList<string> Ids
);
