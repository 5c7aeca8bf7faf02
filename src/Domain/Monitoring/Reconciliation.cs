using OccuHealth.Domain.Air;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;
using OccuHealth.Domain.Winds;

namespace OccuHealth.Domain.Monitoring;

/// <summary>What was measured, as it stood at one revision.</summary>
/// <param name="State">The project then. Its plot is the actual one.</param>
/// <param name="Ledger">Its samples.</param>
/// <param name="Wind">The hours of the site's wind record, if it has one that samples can be paired with.</param>
public sealed record Measurements(ProjectState State, SampleLedger Ledger, WindSeries? Wind = null)
{
    public DateTimeOffset? Since { get; init; }

    /// <summary>Samples that start at or after this are not meant.</summary>
    public DateTimeOffset? Until { get; init; }

    internal IEnumerable<string> AreaSubstances =>
        Ledger.Entries.Concat(Ledger.Excluded).Where(IsMeant).Select(entry => entry.Sample.Substance).Distinct();

    internal AreaSamples AreaSamplesOf(string substance) =>
        new(
            State,
            substance,
            Ledger.Entries.Where(entry => entry.Sample.Substance == substance && IsMeant(entry)),
            Ledger.Excluded.Where(entry => entry.Sample.Substance == substance && IsMeant(entry)),
            Wind
        );

    private bool IsMeant(LedgerEntry entry) =>
        entry.Sample.Kind == SampleKind.Area && !(entry.Sample.Start < Since) && !(entry.Sample.Start >= Until);
}

/// <summary>Each stage's prediction against the area samples (Hassim, Pérez and Hurme 2010, Table 9).</summary>
public sealed record Reconciliation(int Revision, Map<SubstanceReconciliation> Substances)
{
    private const int MostPairs = 400;

    /// <param name="measured">The samples and the actual plot.</param>
    /// <param name="stages">The project at the last design revision of each stage.</param>
    /// <param name="period">How the samples are split in time.</param>
    public static Reconciliation Of(
        Measurements measured,
        IReadOnlyList<ProjectState> stages,
        PeriodLength period = PeriodLength.Month
    ) =>
        new(
            measured.State.Revision,
            measured.AreaSubstances.ToMap(
                id => id,
                id => Of(id, measured.State, stages, measured.AreaSamplesOf(id), period)
            )
        );

    private static SubstanceReconciliation Of(
        string substance,
        ProjectState actual,
        IReadOnlyList<ProjectState> stages,
        AreaSamples samples,
        PeriodLength period
    )
    {
        var used = samples.Used;
        var measured = SampleSpread.Of(used, sample => sample.MgPerM3)?.Mean;
        var implied = SampleSpread.Of(used, sample => sample.EmissionKgPerH);
        var paired = used.Where(sample => sample is { Wind: not WindSource.Design, FlowM3PerS: not null }).ToList();
        var pairedMean =
            paired.Count == used.Count ? measured : SampleSpread.Of(paired, sample => sample.MgPerM3)?.Mean;
        var ratioPerEmission =
            pairedMean is null || paired.Count == 0
                ? null
                : paired.Average(sample => AirConcentration.Of(1, sample.FlowM3PerS!.Value).Value) / pairedMean;
        var predictions = stages
            .Where(stage => stage.Assess().Substances.ContainsKey(substance))
            .ToMap(
                stage => stage.Study.Stage.Name(),
                stage => Predict(substance, stage, actual.Assess(), samples.MgPerM3PerPpm, measured)
            );
        var emissions = predictions.ToMap(stage => stage.Key, stage => stage.Value.EmissionKgPerH);
        var current = actual.Assess().Substances.GetValueOrDefault(substance)?.EmissionKgPerH.Value;
        return new()
        {
            Used = used.Count,
            Censored = used.Count(sample => sample.Entry.Sample.Censoring is not null),
            WindFrom = used.CountBy(sample => sample.Wind).ToMap(source => source.Key.Name(), source => source.Value),
            LeftOut = samples.LeftOut,
            MeasuredMgPerM3 = measured,
            MeasuredPpm = measured / samples.MgPerM3PerPpm,
            ImpliedEmission = ImpliedEmission.Of(implied),
            Stages = predictions.ToMap(
                stage => stage.Key,
                stage =>
                    stage.Value with
                    {
                        RatioAtSampledWind = stage.Value.EmissionKgPerH * ratioPerEmission,
                        Agreement = Agreement.Of(stage.Value.EmissionKgPerH, implied),
                    }
            ),
            Points = SampleGroup.ByPoint(used, emissions, current),
            Periods = SampleGroup.ByPeriod(used, period, emissions, current),
            Pairs =
            [
                .. used.Where((_, index) => index % (((used.Count - 1) / MostPairs) + 1) == 0)
                    .Select(s => new SamplePair(
                        s.Entry.Id,
                        s.Entry.Sample.Start,
                        s.MgPerM3,
                        s.Entry.Sample.Censoring,
                        s.MgPerM3 * current / s.EmissionKgPerH
                    ))
                    .OrderBy(pair => pair.Time),
            ],
        };
    }

    private static StagePrediction Predict(
        string substance,
        ProjectState stage,
        Assessment actual,
        double? mgPerM3PerPpm,
        double? measured
    )
    {
        var risk = stage.Assess().Substances[substance];
        var wind = SiteWind.Of(new Calculation(stage.Study)).Mean;
        var onPlot = actual.Air is { } air
            ? AirConcentration.Of(risk.EmissionKgPerH, air.LeakHeightM * air.PlotWidthM * wind).Value
            : (double?)null;
        return new()
        {
            Revision = stage.Revision,
            EmissionKgPerH = risk.EmissionKgPerH.Value,
            FromSamples = EmissionAdoption.IsAdopted(stage.Study, substance),
            PredictedMgPerM3 = risk.ConcentrationMgPerM3?.Value,
            PredictedPpm = risk.ConcentrationPpm?.Value,
            PredictedAtActualPlotMgPerM3 = onPlot,
            PredictedAtActualPlotPpm = onPlot / mgPerM3PerPpm,
            Ratio = onPlot / measured,
        };
    }
}
