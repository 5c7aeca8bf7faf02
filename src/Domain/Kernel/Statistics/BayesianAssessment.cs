using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Statistics;

/// <summary>Posterior medians with 90 % credible intervals.</summary>
public sealed record BayesianAssessment
{
    public required Estimate GeometricMean { get; init; }

    public required Estimate GeometricSd { get; init; }

    public required Estimate Percentile95 { get; init; }

    /// <summary>The share, 0 to 1, of exposures over the limit.</summary>
    public required Estimate Exceedance { get; init; }

    /// <summary>The probability that the 95th percentile is over the limit.</summary>
    public required double OverexposureProbability { get; init; }

    public required ValueList<AihaBand> Bands { get; init; }

    public DesignPrior? Prior { get; init; }
}
