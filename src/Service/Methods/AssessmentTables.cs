using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.Methods;

internal static class AssessmentTables
{
    public static IEnumerable<DisplayTable> All(Assessment assessment, int year) =>
        [.. MethodView.All.SelectMany(view => view.Tables(assessment, year)), Findings(assessment.Findings)];

    public static DisplayTable Findings(IEnumerable<Finding> findings) =>
        new(
            "Findings",
            ["Kind", "Finding"],
            [.. findings.Select(Cell[] (finding) => [finding.Kind.Name(), finding.Message])]
        );
}
