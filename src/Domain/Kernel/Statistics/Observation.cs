using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Domain.Statistics;

/// <summary>A result; or, when censored, the limit that it lies beyond.</summary>
public readonly record struct Observation(double Value, Censoring? Censoring = null)
{
    /// <summary>With a result below its value: what it is known to lie above. It is then interval-censored.</summary>
    public double? AtLeast { get; init; }

    /// <summary>Whose exposure it is, for the variation between workers.</summary>
    public string? Worker { get; init; }
}
