using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Statistics;

/// <summary>One group's results against a limit in the same unit. What cannot be estimated is null, and a note says why.</summary>
public sealed record ExposureStatistics
{
    public required int N { get; init; }

    public required int Censored { get; init; }

    public required double Limit { get; init; }

    public double? GeometricMean { get; init; }

    public double? GeometricSd { get; init; }

    public double? ArithmeticMean { get; init; }

    public double? Percentile95 { get; init; }

    /// <summary>UTL 95/95: the upper 95 % confidence limit of the 95th percentile.</summary>
    public double? UpperToleranceLimit { get; init; }

    /// <summary>The share, 0 to 1, of exposures over the limit.</summary>
    public Estimate? Exceedance { get; init; }

    public FitTest? FitTest { get; init; }

    public required En689Result En689 { get; init; }

    public AihaRating? Aiha { get; init; }

    public BayesianAssessment? Bayesian { get; init; }

    public BayesianAssessment? BayesianWithPrior { get; init; }

    public ValueList<PlotPoint> Plot { get; init; } = [];

    public ValueList<string> Notes { get; init; } = [];

    public static ExposureStatistics Of(IReadOnlyList<Observation> observations, double limit, DesignPrior? prior = null)
    {
        var fit = LognormalFit.Of(observations);
        return new()
        {
            N = observations.Count,
            Censored = observations.Count(result => result.Censoring is not null),
            Limit = limit,
            GeometricMean = fit?.GeometricMean,
            GeometricSd = fit?.GeometricSd,
            En689 = new(En689Verdict.Undecided, "No test was made."),
        };
    }
}
