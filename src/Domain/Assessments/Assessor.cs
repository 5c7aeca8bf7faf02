using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Assessments;

/// <summary>Runs every method that a study has inputs for.</summary>
public static class Assessor
{
    /// <summary>Raise this with any change that can move a headline figure of a stored study.</summary>
    public const string MethodVersion = "1";

    /// <param name="study">A study from <see cref="StudyReader"/>.</param>
    public static Assessment Assess(Study study) => Assess(new Calculation(study));

    internal static Assessment Assess(Calculation calculation)
    {
        var assessment = Run(calculation);
        calculation.Problems.ThrowIfAny();
        return assessment;
    }

    /// <returns>An assessment that holds only if no problem was found.</returns>
    internal static Assessment Check(Study study, ProblemList problems) =>
        Run(new Calculation(study, problems: problems));

    private static Assessment Run(Calculation calculation)
    {
        var study = calculation.Study;
        var assessment = new Assessment
        {
            Name = study.Name,
            Stage = study.Stage,
            MethodVersion = MethodVersion,
        };
        var findings = new Dictionary<Type, IReadOnlyList<Finding>>();
        foreach (var method in MethodList.All.Where(method => method.HasInputs(study)))
        {
            var earlier = calculation.Findings.Count;
            assessment = method.Run(assessment, calculation);
            findings[method.Type] = Sorted(calculation.Findings.Skip(earlier));
        }

        if (findings.Count == 0)
        {
            calculation.AddFinding(
                FindingKind.Gap,
                "nothing-to-assess",
                "The study has no units, leak sources or declared emissions yet."
            );
            findings[MethodList.Chronic.Type] = calculation.Findings;
        }

        return assessment with
        {
            Findings = Sorted(calculation.Findings),
            FindingsByMethod = findings,
        };
    }

    private static List<Finding> Sorted(IEnumerable<Finding> findings) =>
        [.. findings.Distinct().OrderBy(finding => finding.Kind)];
}
