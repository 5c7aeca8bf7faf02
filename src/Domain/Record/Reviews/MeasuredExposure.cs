using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Statistics;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Reviews;

/// <summary>The criterion on personal samples.</summary>
internal static class MeasuredExposure
{
    public static Criterion Criterion { get; } =
        new("measured-exposure", "Measured exposure of each group complies", null, (context, _) => Judge(context));

    private static Judgement Judge(GateContext context)
    {
        var groups = Compliance
            .Of(context.State, context.Samples, new())
            .Groups.Where(group =>
                group.Verdict != En689Verdict.Undecided
                || context.Study.Substances.GetValueOrDefault(group.Substance)?.Harmless != true
            )
            .ToList();
        var failed = groups.FindAll(group => group.Verdict == En689Verdict.NonCompliant);
        var undecided = groups.FindAll(group => group.Verdict == En689Verdict.Undecided);

        // The value ties a waiver to the results that the reviewer saw: one more result over a limit needs a new one.
        if (groups.Count == 0)
        {
            return new(Verdict.Off, "The project has no personal samples of a substance that needs a limit.");
        }

        if (failed.Count > 0)
        {
            return new(
                Verdict.Failed,
                $"Not compliant: {Wording.Some(failed.Select(group => group.Title()))}. "
                    + $"The value counts the samples behind that.",
                failed.Sum(group => group.Samples)
            );
        }

        if (undecided.Count > 0)
        {
            return new(Verdict.NotEvaluated, $"Undecided: {Wording.Some(undecided.Select(group => group.Title()))}.");
        }

        return new(Verdict.Passed, $"Compliant: {Wording.Some(groups.Select(group => group.Title()))}.");
    }
}
