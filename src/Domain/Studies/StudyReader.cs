using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Studies;

/// <summary>The one way from a document to a study that can be assessed.</summary>
public static class StudyReader
{
    /// <exception cref="InvalidInputException">With every fault in the document.</exception>
    public static Study Read(Node document) => Read(document, null);

    /// <summary>Applies an RFC 7396 merge patch.</summary>
    /// <exception cref="InvalidInputException">With every fault in the patch and in its result.</exception>
    public static Study Patch(Study study, Node patch) => Read(patch, study);

    private static Study Read(Node document, Study? existing)
    {
        var problems = new ProblemList(document);
        var study = ShapeReader.Read(document, problems, existing);
        if (study is not null && problems.Count < ProblemList.Limit)
        {
            var unreadable = problems.Paths.ToList();
            StudyReferences.Check(study, problems);
            StudyRules.Check(study, problems);

            // Some faults, such as a port with no published rate, show only in the calculation.
            Assessor.Check(unreadable.Aggregate(study, Without), problems);
        }

        problems.ThrowIfAny();
        return study!;
    }

    // Leaves out the entry or section that a fault lies in, so that the rest can still be calculated.
    private static Study Without(Study study, InputPath fault)
    {
        if (fault.Segments.Count < 2 || Shape.Of(typeof(Study)).Find(fault.Segments[0]) is not { } section)
        {
            return study;
        }

        Node removal = section.Shape.Kind == ShapeKind.Map ? new MapNode([new(fault.Segments[1], new NullNode())]) : new NullNode();
        return ShapeReader.Read(new MapNode([new(section.Name, removal)]), new ProblemList(), study)!;
    }
}
