using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Monitoring;

public enum SampleKind
{
    Area,
    Personal,
}

/// <summary>One measured concentration.</summary>
public sealed record Sample
{
    public required string Substance { get; init; }

    public required SampleKind Kind { get; init; }

    /// <summary>The result; or, when censored, the limit that it lies beyond.</summary>
    public required double Value { get; init; }

    /// <summary>"ppm" or "mg/m3".</summary>
    public required string Unit { get; init; }

    public Censoring? Censoring { get; init; }

    public required DateTimeOffset Start { get; init; }

    public required DateTimeOffset End { get; init; }

    public string? Point { get; init; }

    public string? Group { get; init; }

    /// <summary>A code, never a name: the log cannot forget.</summary>
    public string? Worker { get; init; }

    /// <summary>At breathing height.</summary>
    public double? WindSpeedMPerS { get; init; }

    public double? WindDirectionDeg { get; init; }

    public string? Flag { get; init; }

    public string Reading() =>
        $"{Censoring switch { Monitoring.Censoring.Below => "<", Monitoring.Censoring.Above => ">", _ => "" }}{Wording.Number(Value)} "
        + $"{Unit}";
}
