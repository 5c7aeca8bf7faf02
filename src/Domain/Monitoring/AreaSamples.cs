using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Monitoring;

/// <summary>Samples that a comparison does not use, with the first of their ids. They are never deleted.</summary>
public sealed record LeftOut(string Reason, int Count, IReadOnlyList<string> Ids)
{
    private const int MostIds = 50;

    internal static List<LeftOut> Summarise(IEnumerable<(string Reason, LedgerEntry Entry)> samples) =>
        [.. samples.GroupBy(sample => sample.Reason).Select(group => new LeftOut(group.Key, group.Count(), [.. group.Take(MostIds).Select(sample => sample.Entry.Id)]))];
}

/// <summary>An area sample in mg/m³, with the air that crossed the actual plot while it was taken, if its wind is known.</summary>
internal readonly record struct AreaSample(Sample Sample, double MgPerM3, double? FlowM3PerS);

/// <summary>Sorts one substance's area samples into those that can test a prediction and those that cannot.</summary>
internal sealed class AreaSamples
{
    // Our threshold. Hassim, Pérez and Hurme (2010) dropped samples at 0.1, 0.6 and 0.9 m/s, when the air hardly mixes.
    private const double LeastWindMPerS = 1;
    private const double DownwindToleranceDeg = 45;

    private readonly Site _site;
    private readonly AirFlow? _air;

    public AreaSamples(ProjectState actual, string substance, IEnumerable<LedgerEntry> entries)
    {
        (_site, _air) = (actual.Study.Site, actual.Assess().Air);
        MgPerM3PerPpm = AirConcentration.MgPerM3PerPpm(new Calculation(actual.Study), substance)?.Value;
        var leftOut = new List<(string, LedgerEntry)>();
        foreach (var entry in entries)
        {
            var sample = entry.Sample;
            if (WhyNotUsed(sample) is { } reason)
            {
                leftOut.Add((reason, entry));
            }
            else
            {
                Used.Add(new(sample, sample.Value * (sample.Unit == "ppm" ? MgPerM3PerPpm!.Value : 1), Flow(sample.WindSpeedMPerS, sample.WindDirectionDeg)));
            }
        }

        LeftOut = Monitoring.LeftOut.Summarise(leftOut);
    }

    public double? MgPerM3PerPpm { get; }

    public List<AreaSample> Used { get; } = [];

    public IReadOnlyList<LeftOut> LeftOut { get; }

    private string? WhyNotUsed(Sample sample) =>
        sample.Unit == "ppm" && MgPerM3PerPpm is null ? "in ppm, and the study has no molar mass"
        : sample.WindSpeedMPerS < LeastWindMPerS ? "wind below 1 m/s"
        : !IsDownwind(sample.Point, sample.WindDirectionDeg) ? "not downwind"
        : sample.Censoring is not null ? "beyond the measuring range"
        : null;

    private bool IsDownwind(string? point, double? windFrom) =>
        point is null || windFrom is null || _site.SamplingPoints?.GetValueOrDefault(point) is not { } place
        || Math.Abs(Math.IEEERemainder(windFrom.Value + 180 - place.Bearing.InBase, 360)) <= (place.Tolerance?.InBase ?? DownwindToleranceDeg);

    private double? Flow(double? speed, double? direction)
    {
        var width = _site.Plot is { } plot && direction is { } from ? AirFlow.Projected(plot.Length.InBase, plot.Breadth.InBase, from - plot.Bearing.InBase) : _air?.PlotWidthM;
        return _air?.LeakHeightM.Value * width?.Value * speed;
    }
}
