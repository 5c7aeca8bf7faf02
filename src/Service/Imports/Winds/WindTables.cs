using OccuHealth.Domain.Winds;
using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.Winds;

internal static class WindTables
{
    public static IEnumerable<DisplayTable> All(WindFile wind) =>
        [Fit(wind), Histogram(wind.Statistics), Rose(wind.Statistics)];

    private static DisplayTable Fit(WindFile wind)
    {
        var statistics = wind.Statistics;
        var fit = wind.Statistics.Weibull;
        return new(
            "Wind at the measured height",
            ["Figure", "Value"],
            [
                ["Format", $"{wind.Format}, column {wind.Column} in {wind.Unit}"],
                ["Station", wind.Station],
                [
                    "Period",
                    wind is { From: { } from, To: { } to }
                        ? FormattableString.Invariant($"{from:yyyy-MM-dd} to {to.AddHours(-1):yyyy-MM-dd}")
                        : null,
                ],
                ["Height, m", wind.HeightM],
                ["Hours", Cell.Count(statistics.Hours)],
                ["Mean speed, m/s", statistics.MeanSpeedMPerS],
                ["Calm", Cell.Percent(statistics.CalmFraction)],
                ["Weibull shape", fit.Shape],
                ["Weibull scale, m/s", fit.ScaleMPerS],
                ["Fitted by", statistics.Method.Name().Replace('-', ' ')],
                [
                    "Goodness of fit",
                    $"{(fit.LargestGap > WindFindings.LargestGoodGap ? "poor" : "good")}: "
                        + $"within {Wording.Figure(100 * fit.LargestGap)} percentage points of the record",
                ],
            ]
        );
    }

    private static DisplayTable Histogram(WindStatistics wind) =>
        new(
            "Share of the hours by speed",
            ["m/s", "Recorded", "Fitted"],
            [
                ["calm", Cell.Percent(wind.CalmFraction), Cell.Percent(wind.CalmFraction)],
                .. wind.Histogram.Select(
                    IReadOnlyList<Cell> (hours, from) =>
                        [
                            $"{from} to {from + 1}",
                            Cell.Percent((double)hours / wind.Hours),
                            Cell.Percent(
                                (1 - wind.CalmFraction) * (wind.Weibull.Below(from + 1) - wind.Weibull.Below(from))
                            ),
                        ]
                ),
            ]
        );

    private static DisplayTable Rose(WindStatistics wind) =>
        new(
            "Wind rose",
            ["From", "Share of the hours"],
            [
                .. (wind.Rose ?? []).Select(
                    IReadOnlyList<Cell> (hours, sector) =>
                        [$"{sector * 360 / WindStatistics.Sectors}°", Cell.Percent((double)hours / wind.Hours)]
                ),
            ]
        )
        {
            Note = "Clockwise from north. The other hours were calm, or had no steady direction.",
        };
}
