namespace OccuHealth.Domain.Statistics;

/// <summary>A point estimate with its two-sided 90 % interval, so each end is a one-sided 95 % limit.</summary>
public sealed record Estimate(double Value, double Lower, double Upper);

public enum En689Verdict
{
    Compliant,
    NonCompliant,
    Undecided,
}

public enum En689Test
{
    Preliminary,
    Statistical,
}

/// <summary>
/// The statistical test passes when <paramref name="Ur"/> = (ln limit − ln GM)/ln GSD reaches <paramref name="Ut"/>.
/// </summary>
public sealed record En689Result(
    En689Verdict Verdict,
    string Reason,
    En689Test? Test = null,
    double? Ur = null,
    double? Ut = null
)
{
    /// <summary>
    /// For a compliant group, the months within which to measure again (EN 689:2018, as the R package expoquimR has
    /// it).
    /// </summary>
    public int? NextMeasurementMonths { get; init; }
}

/// <summary>Whether the results look lognormal; rejected at the 5 % level.</summary>
public sealed record FitTest(string Method, double Statistic, double PValue)
{
    public bool Rejected => PValue < 0.05;
}

/// <summary>
/// A measured result on a log-probability plot, with the fitted line's value at the same normal score.
/// </summary>
public sealed record PlotPoint(double Value, double Probability, double Score, double Fitted);

/// <summary>
/// AIHA's category, 0 to 4, of the 95th percentile: up to 1, 10, 50 and 100 % of the limit, or over it.
/// </summary>
public sealed record AihaRating(int Category, string Description)
{
    internal static readonly double[] Fractions = [0.01, 0.1, 0.5, 1];

    private static readonly string[] Descriptions =
    [
        "up to 1 % of the limit",
        "1 to 10 % of the limit",
        "10 to 50 % of the limit",
        "50 to 100 % of the limit",
        "over the limit",
    ];

    internal static AihaRating Of(int category) => new(category, Descriptions[category]);
}

public sealed record AihaBand(int Category, string Description, double Probability);
