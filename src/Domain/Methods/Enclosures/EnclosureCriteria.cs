using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Enclosures;

/// <summary>Criteria on the steady state of each enclosure.</summary>
internal static class EnclosureCriteria
{
    // The lower of the two levels in Lee's Table 2.
    private const double FatalityAccepted = 0.001;

    public static IReadOnlyList<MethodCriterion<Map<EnclosureResult>>> All { get; } =
    [
        new("enclosure-limit", "Concentration in each enclosure over the exposure limit", 1, (run, most) =>
            Highest(run, most, "exposure limit", result => result.Limits.GetValueOrDefault(LimitCheck.Limit)?.Ratio)
        ),
        new("enclosure-idlh", "Concentration in each enclosure over the IDLH", 1, (run, most) =>
            Highest(run, most, "IDLH", result => result.Limits.GetValueOrDefault(LimitCheck.Idlh)?.Ratio)
        ),
        new("enclosure-fatality", "Probability of death in each enclosure", FatalityAccepted, (run, most) =>
            Highest(run, most, "probit", result => result.FatalityProbability)
        ),
    ];

    private static Judgement Highest(
        MethodRun<Map<EnclosureResult>> run,
        double? most,
        string needed,
        Func<EnclosureResult, Figure?> figure
    )
    {
        var all = run
            .Result.Select(e => (Id: e.Key, figure(e.Value)?.Value, run.Study.Substances[e.Value.Substance].Harmless))
            .Where(e => e.Value is not null || e.Harmless != true)
            .OrderByDescending(e => e.Value)
            .ToList();
        if (all.Count == 0)
        {
            return new(
                Verdict.Off,
                run.Result.Count == 0 ? "The study has no enclosures." : "Every enclosure holds a harmless substance."
            );
        }

        var highest = all[0].Value;
        if (highest > most)
        {
            return new(
                Verdict.Failed,
                $"Over the threshold: {Wording.Some(all.Where(e => e.Value > most).Select(e => e.Id))}.",
                highest
            );
        }

        if (all.Exists(e => e.Value is null))
        {
            return new(
                Verdict.NotEvaluated,
                $"There is no {needed} for {Wording.Some(all.Where(e => e.Value is null).Select(e => e.Id))}.",
                highest
            );
        }

        if (run.Findings.FirstOrDefault(finding => finding.Code == Volatility.TooLow) is { } gap)
        {
            return new(Verdict.NotEvaluated, gap.Message, highest);
        }

        return new(Verdict.Passed, $"The highest is that of {all[0].Id}.", highest);
    }
}
