using MathNet.Numerics.Distributions;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Statistics;
using OccuHealth.Service.Charts;

namespace OccuHealth.Service.Monitoring;

/// <summary>Each exposure group's 8-hour averages against the limit.</summary>
internal static class ComplianceCharts
{
    public const int MostGroups = 6;

    private static readonly double[] Percents = [0.1, 1, 5, 20, 50, 80, 95, 99, 99.9];
    private static readonly string[] Bands = ["0: ≤1 %", "1: 1–10 %", "2: 10–50 %", "3: 50–100 %", "4: over"];

    /// <summary>For the groups nearest their limits.</summary>
    public static IEnumerable<Chart> All(Compliance compliance) =>
        compliance
            .Groups.Where(group => group.Statistics?.Bayesian is not null || group.Statistics?.Plot.Count > 0)
            .OrderByDescending(group =>
                (group.Statistics!.Percentile95 ?? group.Statistics.Bayesian?.Percentile95.Value)
                / group.Statistics.Limit
            )
            .Take(MostGroups)
            .SelectMany(All);

    public static IEnumerable<Chart> All(GroupCompliance group)
    {
        if (group.Statistics is { Plot.Count: > 0, GeometricMean: { } mean, GeometricSd: { } spread } statistics)
        {
            yield return Probability(group, statistics, score => mean * Math.Pow(spread, score));
        }

        if (group.Statistics?.Bayesian is { } bayesian)
        {
            yield return Bayesian(group, bayesian, group.Statistics.BayesianWithPrior);
        }
    }

    private static Chart Probability(GroupCompliance group, ExposureStatistics statistics, Func<double, double> fitted)
    {
        var reach = Math.Max(2.4, statistics.Plot.Max(point => Math.Abs(point.Score)) + 0.1);
        var ticks = Percents
            .Select(percent => (Value: Normal.InvCDF(0, 1, percent / 100), Wording.Number(percent)))
            .Where(tick => Math.Abs(tick.Value) <= reach);
        var y = Axis.Log(
            $"8-hour average ({group.Unit})",
            [statistics.Limit, fitted(-reach), fitted(reach), .. statistics.Plot.Select(point => point.Value)]
        );
        return new Plotter(new("% of shifts below", -reach, reach, false, [.. ticks]), y)
            .RuleY(statistics.Limit, "")
            .Label(-reach, statistics.Limit, $"Limit {Wording.Figure(statistics.Limit)}", "bad", right: 4, up: 5)
            .Line([(-reach, fitted(-reach)), (reach, fitted(reach))], Ink.Muted, "Lognormal fit")
            .Marks(statistics.Plot.Select(point => (point.Score, point.Value, (string?)null)), Ink.Accent, "Shift")
            .Marks(
                [(Normal.InvCDF(0, 1, 0.95), statistics.Percentile95!.Value, null)],
                Ink.Second,
                "95th percentile",
                Marker.Diamond
            )
            .ToChart(
                $"Log-probability plot: {group.Title()}",
                $"The 95th percentile is {Wording.Figure(statistics.Percentile95.Value)} {group.Unit}. "
                    + $"Lognormal results lie along the line."
                    + (
                        statistics.Censored > 0
                            ? $" Ranked but not drawn: {Wording.Count(statistics.Censored, "censored result")}."
                            : ""
                    )
            );
    }

    private static Chart Bayesian(GroupCompliance group, BayesianAssessment alone, BayesianAssessment? withPrior)
    {
        var plot = new Plotter(
            Axis.Categories(Bands, "AIHA category: the 95th percentile as a share of the limit"),
            Axis.Linear("Probability (%)", [100])
        );
        void Draw(BayesianAssessment result, double from, double to, Ink ink, string name)
        {
            plot.Bars(
                result.Bands.Select(band =>
                    (
                        band.Category + from,
                        0.0,
                        band.Category + to,
                        100 * band.Probability,
                        (string?)$"{name}, {band.Description}: {Percent(band.Probability)} %"
                    )
                ),
                ink,
                name
            );
            foreach (var band in result.Bands)
            {
                plot.Label(band.Category + ((from + to) / 2), 100 * band.Probability, Percent(band.Probability), up: 5);
            }
        }

        Draw(
            alone,
            -0.38,
            withPrior is null ? 0.38 : -0.02,
            Ink.Accent,
            withPrior is null ? "Samples alone" : "Samples alone (left)"
        );
        if (withPrior is not null)
        {
            Draw(withPrior, 0.02, 0.38, Ink.Second, "With the design's prior (right)");
        }

        return plot.ToChart(
            $"Bayesian bands: {group.Title()}",
            $"The chance that the 95th percentile is over the limit is "
                + $"{Percent(alone.OverexposureProbability)} "
                + $"%{(withPrior is null ? "" : $", or {Percent(withPrior.OverexposureProbability)} % with the design's prior")}."
        );
    }

    private static string Percent(double share)
    {
        if (share < 0.001)
        {
            return "<0.1";
        }

        if (share > 0.999)
        {
            return ">99.9";
        }

        return FormattableString.Invariant($"{100 * share:0.0}");
    }
}
