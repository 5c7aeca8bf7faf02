using OccuHealth.Domain.Risk;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

/// <summary>What a design is held to at a gate. To add a criterion, add an entry to <see cref="All"/>.</summary>
public static class Criteria
{
    // Every other gap counts as uncounted emission, so a new kind of gap stops a gate until it is listed here.
    private static readonly string[] GapsOutsideEmission =
    [
        "no-limit",
        "plot-unknown",
        "floor-area-unknown",
        "no-slope-factor",
    ];

    public static IReadOnlyList<Criterion> All { get; } =
    [
        new("hazard-quotient", "Hazard quotient of each substance", SubstanceRisk.Benchmark, (context, most) =>
            Worst(context, Emitted(context), most)
        ),
        new("mixture-hazard-quotient", "Hazard quotient of the mixture", SubstanceRisk.Benchmark, Mixture),
        new(
            "carcinogen-benchmark",
            "Hazard quotient of each carcinogen",
            SubstanceRisk.CarcinogenBenchmark,
            Carcinogens
        ),
        new("limits-known", "No substance without a limit", null, (context, _) => LimitsKnown(context)),
        new("emission-counted", "No emission left uncounted", null, (context, _) => EmissionCounted(context)),
        .. ChronicCriteria.All,
        MeasuredExposure.Criterion,
        .. Releases.ReleaseCriteria.All,
        .. Enclosures.EnclosureCriteria.All,
        .. Routes.RouteCriteria.All,
    ];

    public static ValueList<CriterionResult> Evaluate(GateContext context, GatePolicy policy) =>
        [
            .. All.Select(criterion =>
            {
                var threshold = policy.ThresholdOf(criterion);
                var judged = policy.Applies(criterion)
                    ? criterion.Judge(context, threshold)
                    : new(Verdict.Off, "The project does not apply this criterion.");
                return new CriterionResult(
                    criterion.Id,
                    criterion.Title,
                    judged.Verdict,
                    judged.Detail,
                    judged.Value,
                    threshold
                );
            }),
        ];

    /// <summary>Whether two evaluations would lead a reviewer to the same decision.</summary>
    public static bool Agree(IReadOnlyList<CriterionResult> a, IReadOnlyList<CriterionResult> b) =>
        a.Count == b.Count
        && a.Zip(b)
            .All(pair =>
                (pair.First.Id, pair.First.Verdict, pair.First.Threshold)
                    == (pair.Second.Id, pair.Second.Verdict, pair.Second.Threshold)
                && Assessments.Figures.Agree(pair.First.Value, pair.Second.Value)
            );

    private static List<string> Emitted(GateContext context) =>
        [
            .. context.Assessment.Substances.Keys.Where(id =>
                QuotientOf(context, id) is not null || context.Study.Substances[id].Harmless != true
            ),
        ];

    private static double? QuotientOf(GateContext context, string id) =>
        context.Assessment.Substances.GetValueOrDefault(id)?.HazardQuotient?.Value;

    private static Judgement Worst(GateContext context, List<string> substances, double? most)
    {
        var known = substances
            .Where(id => QuotientOf(context, id) is not null)
            .OrderByDescending(id => QuotientOf(context, id))
            .ToList();
        var over = known.Where(id => QuotientOf(context, id) > most).ToList();
        var highest = known.Count == 0 ? null : QuotientOf(context, known[0]);
        return over.Count > 0
            ? new(Verdict.Failed, $"Over the threshold: {Wording.Some(over)}.", highest)
            : Unknown(context, substances) ?? new(Verdict.Passed, $"The highest is that of {known[0]}.", highest);
    }

    // A sum with terms missing can fail, but cannot pass.
    private static Judgement Mixture(GateContext context, double? most)
    {
        var sum = context.Assessment.Mixture?.HazardQuotient.Value;
        return sum > most
            ? new(Verdict.Failed, "The sum is over the threshold.", sum)
            : Unknown(context, Emitted(context)) ?? new(Verdict.Passed, "The sum is within the threshold.", sum);
    }

    private static Judgement? Unknown(GateContext context, List<string> substances)
    {
        if (substances.Count == 0)
        {
            return new(Verdict.NotEvaluated, "No substance has a hazard quotient.");
        }

        if (substances.Where(id => QuotientOf(context, id) is null).ToList() is { Count: > 0 } unknown)
        {
            return new(Verdict.NotEvaluated, $"There is no hazard quotient for {Wording.Some(unknown)}.");
        }

        return null;
    }

    private static Judgement Carcinogens(GateContext context, double? most)
    {
        List<string> carcinogens =
        [
            .. context
                .Study.Substances.Where(substance => substance.Value.Carcinogen == true)
                .Select(substance => substance.Key),
        ];
        return carcinogens.Count == 0 && context.Study.Substances.Count > 0
            ? new(Verdict.Passed, "No substance is marked as a carcinogen.")
            : Worst(context, carcinogens, most);
    }

    private static Judgement LimitsKnown(GateContext context)
    {
        var without = context
            .Study.Substances.Where(substance =>
                substance.Value.Harmless != true
                && (
                    substance.Value.Limit is null
                    || context.Assessment.Substances.GetValueOrDefault(substance.Key) is { LimitMgPerM3: null }
                )
            )
            .Select(substance => substance.Key)
            .ToList();
        if (context.Study.Substances.Count == 0)
        {
            return new(Verdict.NotEvaluated, "The study has no substances.");
        }

        if (without.Count > 0)
        {
            return new(Verdict.Failed, $"There is no usable limit for {Wording.Some(without)}.");
        }

        return new(Verdict.Passed, "Every substance has a limit or is marked as harmless.");
    }

    private static Judgement EmissionCounted(GateContext context)
    {
        var gaps = context
            .Assessment.Findings.Where(finding => finding.IsChronicGap() && !GapsOutsideEmission.Contains(finding.Code))
            .ToList();
        if (gaps.Count > 0)
        {
            return new(Verdict.Failed, string.Join('\n', gaps.Select(gap => gap.Message)));
        }

        if (context.Assessment.Process is null)
        {
            return new(Verdict.NotEvaluated, "The study estimates no fugitive emission.");
        }

        return new(Verdict.Passed, "No finding leaves an emission out.");
    }
}
