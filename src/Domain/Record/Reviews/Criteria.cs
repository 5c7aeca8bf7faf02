using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

/// <summary>What a design is held to at a gate: the criteria of every method, and the measurements.</summary>
public static class Criteria
{
    public static IReadOnlyList<Criterion> All { get; } =
    [
        .. Of(MethodList.Chronic),
        // Measurements stand beside the estimate that they test.
        MeasuredExposure.Criterion,
        .. MethodList.All.Where(method => method != MethodList.Chronic).SelectMany(Of),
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

    private static IEnumerable<Criterion> Of(ListedMethod method) =>
        method.Criteria.Select(criterion => new Criterion(
            criterion.Id,
            criterion.Title,
            criterion.Threshold,
            (context, most) => criterion.Judge(context.Study, context.Assessment, most)
        ));
}
