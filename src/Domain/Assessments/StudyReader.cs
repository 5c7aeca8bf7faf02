using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Studies;

/// <summary>The one way from a document to a study that can be assessed.</summary>
public static class StudyReader
{
    /// <summary>
    /// Reads a whole study. Given the project's current one, keeps what that has copied from the library.
    /// </summary>
    /// <exception cref="InvalidInputException">With every fault in the document.</exception>
    public static Study Read(Node document, Study? current = null, LimitLists? lists = null) =>
        Read(document, null, current, lists);

    /// <summary>Applies an RFC 7396 merge patch.</summary>
    /// <exception cref="InvalidInputException">With every fault in the patch and in its result.</exception>
    public static Study Patch(Study study, Node patch, LimitLists? lists = null) => Read(patch, study, study, lists);

    private static Study Read(Node document, Study? existing, Study? current, LimitLists? lists)
    {
        var problems = new ProblemList(document);
        var study = ShapeReader.Read(document, problems, existing);
        if (study is not null && problems.Count < ProblemList.Limit)
        {
            study = existing is null ? study : ConfirmNumbers(study, document);
            study = new LibraryCopy(study, current, lists ?? LimitLists.BuiltIn, problems).Resolve();
            var unreadable = problems.Paths.ToList();
            StudyReferences.Check(study, problems, existing);
            foreach (var section in StudySection.All)
            {
                section.Check(study, problems);
            }

            // Some faults, such as a port with no published rate, show only in the calculation.
            var assessment = Assessor.Check(unreadable.Aggregate(study, Without), problems);
            problems.ThrowIfAny();
            KnownAssessments.Keep(study, assessment);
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

        Node removal =
            section.Shape.Kind == ShapeKind.Map
                ? new MapNode([new(fault.Segments[1], new NullNode())])
                : new NullNode();
        return ShapeReader.Read(new MapNode([new(section.Name, removal)]), new ProblemList(), study)!;
    }

    // A patch that states a CAS number makes it the study's own, even if the library had guessed the same one.
    private static Study ConfirmNumbers(Study study, Node patch)
    {
        var substances = study.Substances;
        foreach (var member in ((patch as MapNode)?["substances"] as MapNode)?.Members ?? [])
        {
            if (
                member.Value is MapNode entry
                && entry["cas"] is ScalarNode
                && entry["copied"] is null
                && substances.GetValueOrDefault(member.Key) is { } substance
                && substance.HasCopied("cas")
            )
            {
                var confirmed = substance.With("cas", substance.Cas, null);
                substances = substances.Set(
                    member.Key,
                    confirmed.Marking(key => key != "cas" && substance.HasCopied(key))
                );
            }
        }

        return study with
        {
            Substances = substances,
        };
    }
}
