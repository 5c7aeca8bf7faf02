using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Winds;

/// <summary>
/// A record's hours in a few figures, at the measured height. <see cref="WindRecord"/> describes each.
/// </summary>
public sealed record WindStatistics(
    int Hours,
    double MeanSpeedMPerS,
    double CalmFraction,
    WeibullFit Weibull,
    FitMethod Method,
    int DaysOfYear,
    ValueList<int> Histogram,
    ValueList<int>? Rose
)
{
    /// <summary>Most records give tens of degrees, which sixteen sectors would share out unevenly.</summary>
    public const int Sectors = 12;

    public static WindStatistics Of(IReadOnlyList<WindHour> hours, FitMethod method)
    {
        var fit = WeibullFit.Of(hours.Select(hour => hour.SpeedMPerS), method);
        var histogram = new int[(int)HourlyMeans.FastestMPerS + 1];
        var rose = new int[Sectors];
        var days = new HashSet<int>();
        var total = 0.0;
        var calm = 0;
        var day = DateTime.MaxValue;
        foreach (var (start, speed, direction) in hours)
        {
            total += speed;
            if (start.Date != day)
            {
                day = start.Date;
                days.Add((32 * day.Month) + day.Day);
            }

            if (speed == 0)
            {
                calm++;
                continue;
            }

            // A mean of tenths that is 3 may be held as 2.9999999999999996.
            histogram[(int)(speed + 1e-9)]++;
            if (direction is { } degrees)
            {
                rose[(int)((degrees * Sectors / 360) + 0.5) % Sectors]++;
            }
        }

        return new(
            hours.Count,
            total / hours.Count,
            (double)calm / hours.Count,
            fit,
            method,
            days.Count,
            [.. histogram[..(Array.FindLastIndex(histogram, count => count > 0) + 1)]],
            rose.Sum() > 0 ? [.. rose] : null
        );
    }

    /// <summary>
    /// The figures as a study keeps them: to six digits, so that they survive being typed or put in a workbook.
    /// </summary>
    public WindRecord ToRecord(FileReference file, string format) =>
        new()
        {
            File = file.Name,
            Sha256 = file.Sha256,
            Format = format,
            Hours = Hours,
            DaysOfYear = DaysOfYear,
            Method = Method,
            Weibull = new WeibullWind
            {
                Shape = Short(Weibull.Shape),
                Scale = Quantity<Speed>.Of(Short(Weibull.ScaleMPerS), "m/s"),
            },
            CalmFraction = Short(CalmFraction),
            MeanSpeed = Quantity<Speed>.Of(Short(MeanSpeedMPerS), "m/s"),
            LargestGap = Short(Weibull.LargestGap),
            Histogram = Histogram,
            Rose = Rose,
        };

    private static double Short(double value) => Rounding.ToSignificant(value, 6);
}
