using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Risk;

/// <summary>Criteria on the hazard quotients, and on what they leave out.</summary>
internal static class QuotientCriteria
{
    // Every other gap counts as uncounted emission, so a new kind of gap stops a gate until it is listed here.
    private static readonly string[] GapsOutsideEmission =
    [
        "no-limit",
        "plot-unknown",
        "floor-area-unknown",
        "no-slope-factor",
    ];

    public static IReadOnlyList<MethodCriterion<ChronicResult>> All { get; } =
    [
        new("hazard-quotient", "Hazard quotient of each substance", SubstanceRisk.Benchmark, (run, most) =>
            Worst(run, Emitted(run), most)
        ),
        new("mixture-hazard-quotient", "Hazard quotient of the mixture", SubstanceRisk.Benchmark, Mixture),
        new(
            "carcinogen-benchmark",
            "Hazard quotient of each carcinogen",
            SubstanceRisk.CarcinogenBenchmark,
            Carcinogens
        ),
        new("limits-known", "No substance without a limit", null, (run, _) => LimitsKnown(run)),
        new("emission-counted", "No emission left uncounted", null, (run, _) => EmissionCounted(run)),
    ];

    private static List<string> Emitted(MethodRun<ChronicResult> run) =>
        [
            .. run.Result.Substances.Keys.Where(id =>
                QuotientOf(run, id) is not null || run.Study.Substances[id].Harmless != true
            ),
        ];

    private static double? QuotientOf(MethodRun<ChronicResult> run, string id) =>
        run.Result.Substances.GetValueOrDefault(id)?.HazardQuotient?.Value;

    private static Judgement Worst(MethodRun<ChronicResult> run, List<string> substances, double? most)
    {
        var known = substances
            .Where(id => QuotientOf(run, id) is not null)
            .OrderByDescending(id => QuotientOf(run, id))
            .ToList();
        var over = known.Where(id => QuotientOf(run, id) > most).ToList();
        var highest = known.Count == 0 ? null : QuotientOf(run, known[0]);
        return over.Count > 0
            ? new(Verdict.Failed, $"Over the threshold: {Wording.Some(over)}.", highest)
            : Unknown(run, substances) ?? new(Verdict.Passed, $"The highest is that of {known[0]}.", highest);
    }

    // A sum with terms missing can fail, but cannot pass.
    private static Judgement Mixture(MethodRun<ChronicResult> run, double? most)
    {
        var sum = run.Result.Mixture?.HazardQuotient.Value;
        return sum > most
            ? new(Verdict.Failed, "The sum is over the threshold.", sum)
            : Unknown(run, Emitted(run)) ?? new(Verdict.Passed, "The sum is within the threshold.", sum);
    }

    private static Judgement? Unknown(MethodRun<ChronicResult> run, List<string> substances)
    {
        if (substances.Count == 0)
        {
            return new(Verdict.NotEvaluated, "No substance has a hazard quotient.");
        }

        if (substances.Where(id => QuotientOf(run, id) is null).ToList() is { Count: > 0 } unknown)
        {
            return new(Verdict.NotEvaluated, $"There is no hazard quotient for {Wording.Some(unknown)}.");
        }

        return null;
    }

    private static Judgement Carcinogens(MethodRun<ChronicResult> run, double? most)
    {
        List<string> carcinogens =
        [
            .. run
                .Study.Substances.Where(substance => substance.Value.Carcinogen == true)
                .Select(substance => substance.Key),
        ];
        return carcinogens.Count == 0 && run.Study.Substances.Count > 0
            ? new(Verdict.Passed, "No substance is marked as a carcinogen.")
            : Worst(run, carcinogens, most);
    }

    private static Judgement LimitsKnown(MethodRun<ChronicResult> run)
    {
        var without = run
            .Study.Substances.Where(substance =>
                substance.Value.Harmless != true
                && (
                    substance.Value.Limit is null
                    || run.Result.Substances.GetValueOrDefault(substance.Key) is { LimitMgPerM3: null }
                )
            )
            .Select(substance => substance.Key)
            .ToList();
        if (run.Study.Substances.Count == 0)
        {
            return new(Verdict.NotEvaluated, "The study has no substances.");
        }

        if (without.Count > 0)
        {
            return new(Verdict.Failed, $"There is no usable limit for {Wording.Some(without)}.");
        }

        return new(Verdict.Passed, "Every substance has a limit or is marked as harmless.");
    }

    private static Judgement EmissionCounted(MethodRun<ChronicResult> run)
    {
        var gaps = run
            .Findings.Where(finding => finding.Kind == FindingKind.Gap && !GapsOutsideEmission.Contains(finding.Code))
            .ToList();
        if (gaps.Count > 0)
        {
            return new(Verdict.Failed, string.Join('\n', gaps.Select(gap => gap.Message)));
        }

        if (run.Result.Process is null)
        {
            return new(Verdict.NotEvaluated, "The study estimates no fugitive emission.");
        }

        return new(Verdict.Passed, "No finding leaves an emission out.");
    }
}
