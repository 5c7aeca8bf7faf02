using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Domain.Routes;

internal static class RouteCriteria
{
    // The index has no published benchmark. This is the worst of the six routes in its paper, for a project to lower.
    private const double WorstPublished = 2446;

    public static IReadOnlyList<MethodCriterion<RouteIndex?>> All { get; } =
    [new("route-index", "Process route healthiness index", WorstPublished, Judge)];

    private static Judgement Judge(MethodRun<RouteIndex?> run, double? most)
    {
        var gaps = run
            .Findings.Where(finding =>
                finding.Kind == FindingKind.Gap && finding.Code.StartsWith("route-", StringComparison.Ordinal)
            )
            .Select(gap => gap.Message)
            .ToList();
        if (run.Result?.Prhi.Value is not { } index)
        {
            return new(Verdict.Off, "The study has no route.");
        }

        if (index > most)
        {
            return new(Verdict.Failed, "The index is over the threshold.", index);
        }

        if (gaps.Count > 0)
        {
            return new(Verdict.NotEvaluated, string.Join('\n', gaps), index);
        }

        return new(
            Verdict.Passed,
            "The index is within the threshold. It ranks routes, and does not show that exposure is acceptable.",
            index
        );
    }
}
