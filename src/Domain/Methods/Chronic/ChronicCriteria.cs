using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Risk;

/// <summary>
/// Criteria on the year's wind and on intake. One that the study has no inputs for is listed as off, with the reason.
/// </summary>
internal static class ChronicCriteria
{
    // 5 % of the year, the exceedance that EN 689 and the AIHA accept of measured exposures.
    private const double HoursAccepted = 0.05 * WindYear.HoursPerYear;

    public static IReadOnlyList<MethodCriterion<ChronicResult>> All { get; } =
    [
        new("cancer-risk", "Cancer risk of all carcinogens", Intake.WorkerRiskBenchmark, CancerRisk),
        new("hours-over-limit", "Hours a year over the limit", HoursAccepted, HoursOverLimit),
        new("intake-hazard-quotient", "Intake hazard quotient of each substance", 1, (run, most) =>
            Highest(run, risk => risk.IntakeHazardQuotient, most, "No substance has a reference dose.")
        ),
        new("aiha-rating", "AIHA rating of each substance (0 to 4)", 3, (run, most) =>
            Highest(run, risk => risk.AihaRating, most, "No substance has a rating.")
        ),
        new("fioh-class", "FIOH class of each substance (1 to 5)", 4, (run, most) =>
            Highest(run, risk => risk.FiohLevel, most, "No substance has both a hazard code and a hazard quotient.")
        ),
    ];

    private static Judgement CancerRisk(MethodRun<ChronicResult> run, double? most)
    {
        var sum = run.Result.Substances.Values.Select(risk => risk.CancerRisk?.Value).OfType<double>().ToList()
            is { Count: > 0 } risks
            ? risks.Sum()
            : (double?)null;
        var unknown = run
            .Study.Substances.Where(s =>
                s.Value.Carcinogen == true && run.Result.Substances.GetValueOrDefault(s.Key)?.CancerRisk is null
            )
            .Select(s => s.Key)
            .ToList();
        if (sum > most)
        {
            return new(Verdict.Failed, "The sum is over the threshold.", sum);
        }

        if (unknown.Count > 0)
        {
            return new(Verdict.NotEvaluated, $"There is no cancer risk for {Wording.Some(unknown)}.", sum);
        }

        if (sum is null)
        {
            return new(Verdict.Off, "No substance is marked as a carcinogen or has a slope factor.");
        }

        return new(Verdict.Passed, "The sum is within the threshold.", sum);
    }

    private static Judgement HoursOverLimit(MethodRun<ChronicResult> run, double? most)
    {
        if (run.Study.Site.Wind?.Weibull is null)
        {
            return new(Verdict.Off, "The study has one steady wind. Import a wind record to apply this.");
        }

        if (run.Result.Mixture?.HoursPerYearOverLimit?.Value is not { } hours)
        {
            return new(Verdict.NotEvaluated, "The mixture has no hazard quotient.");
        }

        if (hours > most)
        {
            return new(Verdict.Failed, "The mixture is over its limit for too much of the year.", hours);
        }

        if (run.Findings.Any(finding => finding.Code == "no-limit"))
        {
            return new(
                Verdict.NotEvaluated,
                "A substance without a limit is left out, so the hours are too few.",
                hours
            );
        }

        return new(Verdict.Passed, "The hours are within the threshold.", hours);
    }

    private static Judgement Highest(
        MethodRun<ChronicResult> run,
        Func<SubstanceRisk, Figure?> figure,
        double? most,
        string whenNone
    )
    {
        var known = run
            .Result.Substances.Select(s => (Id: s.Key, figure(s.Value)?.Value))
            .Where(s => s.Value is not null)
            .OrderByDescending(s => s.Value)
            .ToList();
        if (known.Count == 0)
        {
            return new(Verdict.Off, whenNone);
        }

        if (known[0].Value > most)
        {
            return new(
                Verdict.Failed,
                $"Over the threshold: {Wording.Some(known.Where(s => s.Value > most).Select(s => s.Id))}.",
                known[0].Value
            );
        }

        return new(
            Verdict.Passed,
            $"The highest is that of {known[0].Id}, of {Wording.Count(known.Count, "substance")} with this figure.",
            known[0].Value
        );
    }
}
