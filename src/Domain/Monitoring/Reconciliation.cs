using OccuHealth.Domain.Air;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Monitoring;

/// <summary>Each stage's prediction against the area samples (Hassim, Pérez and Hurme 2010, Table 9).</summary>
public sealed record Reconciliation(int Revision, Map<SubstanceReconciliation> Substances)
{
    /// <param name="actual">The project at the revision asked for. Its plot is the actual one.</param>
    /// <param name="stages">The project at the last design revision of each stage.</param>
    /// <param name="ledger">The samples as they stood at that revision.</param>
    public static Reconciliation Of(ProjectState actual, IReadOnlyList<ProjectState> stages, SampleLedger ledger) => new(
        actual.Revision,
        ledger.Entries.Where(entry => entry.Sample.Kind == SampleKind.Area).GroupBy(entry => entry.Sample.Substance)
            .ToMap(samples => samples.Key, samples => Of(samples.Key, actual, stages, new AreaSamples(actual, samples.Key, samples))));

    private static SubstanceReconciliation Of(string substance, ProjectState actual, IReadOnlyList<ProjectState> stages, AreaSamples samples)
    {
        var measured = samples.Used.Count == 0 ? (double?)null : samples.Used.Average(sample => sample.MgPerM3);
        return new()
        {
            Used = samples.Used.Count,
            LeftOut = samples.LeftOut,
            MeasuredMgPerM3 = measured,
            MeasuredPpm = measured / samples.MgPerM3PerPpm,
            Stages = stages.Where(stage => stage.Assess().Substances.ContainsKey(substance))
                .ToMap(stage => stage.Study.Stage.Name(), stage => Predict(substance, stage, actual.Assess(), samples, measured)),
        };
    }

    private static StagePrediction Predict(string substance, ProjectState stage, Assessment actual, AreaSamples samples, double? measured)
    {
        var risk = stage.Assess().Substances[substance];
        var wind = SiteWind.Of(new Calculation(stage.Study)).Mean;
        var onPlot = actual.Air is { } air ? AirConcentration.Of(risk.EmissionKgPerH, air.LeakHeightM * air.PlotWidthM * wind).Value : (double?)null;
        var paired = samples.Used.Where(sample => sample.FlowM3PerS is not null).ToList();
        return new()
        {
            Revision = stage.Revision,
            EmissionKgPerH = risk.EmissionKgPerH.Value,
            PredictedMgPerM3 = risk.ConcentrationMgPerM3?.Value,
            PredictedPpm = risk.ConcentrationPpm?.Value,
            PredictedAtActualPlotMgPerM3 = onPlot,
            PredictedAtActualPlotPpm = onPlot / samples.MgPerM3PerPpm,
            Ratio = onPlot / measured,
            RatioAtSampledWind = paired.Count == 0 ? null : paired.Sum(s => AirConcentration.Of(risk.EmissionKgPerH, s.FlowM3PerS!.Value).Value) / paired.Sum(s => s.MgPerM3),
        };
    }
}

public sealed record SubstanceReconciliation
{
    public int Used { get; init; }

    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    public double? MeasuredPpm { get; init; }

    public double? MeasuredMgPerM3 { get; init; }

    public Map<StagePrediction> Stages { get; init; } = Map<StagePrediction>.Empty;
}

public sealed record StagePrediction
{
    public int Revision { get; init; }

    public double EmissionKgPerH { get; init; }

    public double? PredictedPpm { get; init; }

    public double? PredictedMgPerM3 { get; init; }

    public double? PredictedAtActualPlotPpm { get; init; }

    public double? PredictedAtActualPlotMgPerM3 { get; init; }

    /// <summary>The prediction on the actual plot over the measured mean.</summary>
    public double? Ratio { get; init; }

    /// <summary>The same, with each sample predicted at its own wind.</summary>
    public double? RatioAtSampledWind { get; init; }
}
