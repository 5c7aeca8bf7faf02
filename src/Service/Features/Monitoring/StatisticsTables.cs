using OccuHealth.Domain.Statistics;
using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.Monitoring;

/// <summary>One group's statistics, whether from a project or from a file.</summary>
internal static class StatisticsTables
{
    public static IEnumerable<DisplayTable> All(string subject, ExposureStatistics statistics, string? unit) =>
        [
            Fit(subject, statistics, unit is null ? "" : $", {unit}"),
            Bayesian(subject, statistics, unit is null ? "" : $", {unit}"),
        ];

    private static DisplayTable Fit(string subject, ExposureStatistics s, string unit)
    {
        IReadOnlyList<Cell>[] rows =
        [
            ["Results", $"{s.N}, of which {s.Censored} censored"],
            [$"Limit{unit}", Wording.Number(s.Limit)],
            [$"Geometric mean{unit}", s.GeometricMean],
            ["Geometric standard deviation", s.GeometricSd],
            [$"Arithmetic mean{unit}", s.ArithmeticMean],
            [$"Its lower 95 % confidence limit{unit}", s.ArithmeticMeanLower],
            [$"Its upper 95 % confidence limit{unit}", s.ArithmeticMeanUpper],
            [$"95th percentile{unit}", s.Percentile95],
            [$"Upper 95 % confidence limit of that percentile{unit}", s.UpperToleranceLimit],
            ["Exceedance, % (90 % interval)", Interval(s.Exceedance, 100)],
            [
                "Lognormal fit",
                s.FitTest is { } fit
                    ? $"{(fit.Rejected ? "rejected" : "not rejected")} ({fit.Method}, p = {Wording.Figure(fit.PValue)})"
                    : null,
            ],
            ["AIHA rating", s.Aiha is { } aiha ? $"{aiha.Category}: {aiha.Description}" : null],
            ["EN 689", $"{s.En689.Verdict.Name()}. {s.En689.Reason}"],
            ["Variation between workers, % of all", 100 * s.BetweenWorkers?.Share],
            [
                "Chance that a worker's own 95th percentile is over the limit, %",
                100 * s.BetweenWorkers?.IndividualOverexposure,
            ],
            [
                "Individual workers",
                s.Conclusion() is var (verdict, reason) && verdict != s.En689.Verdict
                    ? $"{verdict.Name()}. {reason}"
                    : null,
            ],
            ["Measure again within", s.En689.NextMeasurementMonths is { } months ? $"{months} months" : null],
        ];
        return new($"Statistics of {subject}", ["Figure", "Value"], [.. rows.Where(row => row[1] != Cell.Absent)])
        {
            Note = s.Notes.Count == 0 ? null : string.Join(' ', s.Notes),
        };
    }

    private static DisplayTable Bayesian(string subject, ExposureStatistics s, string unit)
    {
        IReadOnlyList<Cell> Row(string title, Func<BayesianAssessment, Cell> cell) =>
            [
                title,
                .. new[] { s.Bayesian, s.BayesianWithPrior }.Select(each => each is null ? Cell.Absent : cell(each)),
            ];

        var table = new DisplayTable(
            $"Bayesian assessment of {subject}",
            ["Figure", "From the results alone", "With the prior"],
            (s.Bayesian ?? s.BayesianWithPrior) is not { } any
                ? []
                :
                [
                    Row($"Geometric mean{unit}", b => Interval(b.GeometricMean)),
                    Row("Geometric standard deviation", b => Interval(b.GeometricSd)),
                    Row($"95th percentile{unit}", b => Interval(b.Percentile95)),
                    Row("Exceedance, %", b => Interval(b.Exceedance, 100)),
                    Row("Probability of overexposure", b => Cell.Percent(b.OverexposureProbability)),
                    .. any.Bands.Select(
                        (band, index) =>
                            Row($"Probability of AIHA {band.Category}: {band.Description}", b =>
                                Cell.Percent(b.Bands[index].Probability)
                            )
                    ),
                ]
        );
        var prior = s.BayesianWithPrior?.Prior is { } used
            ? $" Prior: a geometric mean of {Wording.Figure(used.Predicted)}, "
                + $"within a factor of {Wording.Number(used.WidthFactor)} with 90 % probability."
            : "";
        return table.WithoutEmptyColumns() with
        {
            Note = $"Medians with 90 % credible intervals. Overexposure is a 95th percentile over the limit.{prior}",
        };
    }

    private static string? Interval(Estimate? estimate, double scale = 1) =>
        estimate is null
            ? null
            : $"{Wording.Figure(scale * estimate.Value)} ({Wording.Figure(scale * estimate.Lower)} "
                + $"to {Wording.Figure(scale * estimate.Upper)})";
}
