namespace OccuHealth.Domain.Statistics;

/// <summary>
/// A lognormal prior on the geometric mean of the results. Its median is <paramref name="Predicted"/>, in the results'
/// unit, and 90 % of it lies within <paramref name="WidthFactor"/> (above 1) of that either way. The prior on the
/// spread is unchanged.
/// </summary>
public sealed record DesignPrior(double Predicted, double WidthFactor);
