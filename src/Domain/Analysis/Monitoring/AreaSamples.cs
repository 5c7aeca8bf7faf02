using OccuHealth.Domain.Air;
using OccuHealth.Domain.Winds;

namespace OccuHealth.Domain.Monitoring;

/// <summary>Samples that a comparison does not use, with the first of their ids. They are never deleted.</summary>
public sealed record LeftOut(string Reason, int Count, IReadOnlyList<string> Ids)
{
    private const int MostIds = 50;

    internal static List<LeftOut> Summarise(IEnumerable<(string Reason, LedgerEntry Entry)> samples) =>
        [
            .. samples
                .GroupBy(sample => sample.Reason)
                .Select(group => new LeftOut(
                    group.Key,
                    group.Count(),
                    [.. group.Take(MostIds).Select(sample => sample.Entry.Id)]
                )),
        ];
}

internal enum WindSource
{
    Sample,
    Record,
    Design,
}

/// <summary>
/// An area sample in mg/m³, with the air that crossed the actual plot while it was taken. That is null without a plot.
/// </summary>
internal readonly record struct AreaSample(LedgerEntry Entry, double MgPerM3, double? FlowM3PerS, WindSource Wind)
{
    /// <summary>m = C·Q, the method turned round, in kg/h.</summary>
    public double? EmissionKgPerH =>
        MgPerM3 / AirConcentration.Of(1, FlowM3PerS ?? double.NaN).Value is var rate && double.IsFinite(rate)
            ? rate
            : null;
}

/// <summary>Sorts one substance's area samples into those that can test a prediction and those that cannot.</summary>
internal sealed class AreaSamples
{
    // Our threshold. Hassim, Pérez and Hurme (2010) dropped samples at 0.1, 0.6 and 0.9 m/s, when the air hardly mixes.
    private const double LeastWindMPerS = 1;
    private const double DownwindToleranceDeg = 45;

    private readonly AreaConditions _conditions;

    public AreaSamples(SampleSeries series, AreaConditions conditions)
    {
        _conditions = conditions;
        var leftOut = series
            .Excluded.Where(conditions.Covers)
            .Select(entry => ("excluded by a revision", entry))
            .ToList();
        foreach (var entry in series.Entries.Where(conditions.Covers))
        {
            var sample = entry.Sample;
            var (speed, direction, source) = WindOf(sample);
            if (sample.Timing == SampleTiming.Undated)
            {
                leftOut.Add(("without a date", entry));
            }
            else if (WhyNotUsed(sample, speed, direction) is { } reason)
            {
                leftOut.Add((reason, entry));
            }
            else
            {
                Used.Add(
                    new(
                        entry,
                        sample.Value * (sample.Unit == "ppm" ? _conditions.MgPerM3PerPpm!.Value : 1),
                        Flow(speed, direction),
                        source
                    )
                );
            }
        }

        if (Used.Count > 0 && SampleSpread.Of(Used, sample => sample.MgPerM3) is null)
        {
            leftOut.AddRange(
                Used.Where(IsCensored)
                    .Select(sample =>
                        ("beyond the measuring range, with too few other results to estimate it from", sample.Entry)
                    )
            );
            Used.RemoveAll(IsCensored);
        }

        LeftOut = Monitoring.LeftOut.Summarise(leftOut);
    }

    public List<AreaSample> Used { get; } = [];

    public IReadOnlyList<LeftOut> LeftOut { get; }

    private static bool IsCensored(AreaSample sample) => sample.Entry.Sample.Censoring is not null;

    // The site's record stands in when it has at least half of the sample's hours.
    private (double? Speed, double? Direction, WindSource Source) WindOf(Sample sample)
    {
        var hours =
            _conditions.Record is null
            || (sample.Timing is not null && sample.End - sample.Start < TimeSpan.FromDays(1))
            || sample is { WindSpeedMPerS: not null, WindDirectionDeg: not null }
                ? []
                : _conditions.Record.During(sample.Start, sample.End).ToList();
        if (hours.Count == 0 || hours.Count < (sample.End - sample.Start).TotalHours / 2)
        {
            return (
                sample.WindSpeedMPerS,
                sample.WindDirectionDeg,
                sample.WindSpeedMPerS is null ? WindSource.Design : WindSource.Sample
            );
        }

        return (
            sample.WindSpeedMPerS ?? (hours.Average(hour => hour.SpeedMPerS) * _conditions.ToBreathingHeight),
            sample.WindDirectionDeg ?? SteadyDirection(hours),
            sample.WindSpeedMPerS is null ? WindSource.Record : WindSource.Sample
        );
    }

    // The vector mean, unless the wind turned so much that its length is under a half.
    private static double? SteadyDirection(List<WindHour> hours)
    {
        var turns = hours.Select(hour => hour.DirectionDeg / 180).OfType<double>().ToList();
        var east = turns.Sum(double.SinPi);
        var north = turns.Sum(double.CosPi);
        return double.Hypot(east, north) > turns.Count / 2.0 ? 180 * double.Atan2Pi(east, north) : null;
    }

    private string? WhyNotUsed(Sample sample, double? speed, double? direction)
    {
        if (sample.Unit == "ppm" && _conditions.MgPerM3PerPpm is null)
        {
            return "in ppm, and the study has no molar mass";
        }

        if (speed < LeastWindMPerS)
        {
            return "wind below 1 m/s";
        }

        if (!IsDownwind(sample.Point, direction))
        {
            return "not downwind";
        }

        return null;
    }

    private bool IsDownwind(string? point, double? windFrom) =>
        point is null
        || windFrom is null
        || _conditions.Site.SamplingPoints?.GetValueOrDefault(point) is not { } place
        || Math.Abs(Math.IEEERemainder(windFrom.Value + 180 - place.Bearing.InBase, 360))
            <= (place.Tolerance?.InBase ?? DownwindToleranceDeg);

    private double? Flow(double? speed, double? direction)
    {
        var width =
            _conditions.Site.Plot is { } plot && direction is { } from
                ? AirFlow.Projected(plot.Length.InBase, plot.Breadth.InBase, from - plot.Bearing.InBase).Value
                : _conditions.PlotWidthM;
        return _conditions.LeakHeightM * width * (speed ?? _conditions.WindSpeedMPerS);
    }
}
