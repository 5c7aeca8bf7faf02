using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Domain.Statistics;

/// <summary>A result; or, when censored, the limit that it lies beyond.</summary>
public readonly record struct Observation(double Value, Censoring? Censoring = null);
