using Marten;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Projections.ReadModels;

/// <summary>
/// The read models of one revision, as a pure function of its events. A write stores them in the revision's
/// own transaction, a rebuild stores them again, and verification compares them with what is stored.
/// </summary>
public sealed record Projection(RevisionSummary Summary, Snapshot? Snapshot, Receipt? Receipt)
{
    /// <summary>
    /// Raise the first part when a read model's content changes. Projects built by another version are rebuilt at
    /// start.
    /// </summary>
    public const string Version = "2/" + Assessor.MethodVersion;

    private const int MostSentences = 12;
    private const int MostSubjects = 1000;

    public static Projection Of(ProjectState before, Revision revision, ProjectView after)
    {
        var state = after.State;
        var closing = revision.Closing;
        var records = revision.Events.OfType<RecordEvent>().ToList();
        var changes = InputChange.Between(before.Study, state.Study, revision.Events.OfType<DesignEvent>()).ToList();
        var sentences = records
            .Select(record => record.Sentence())
            .Concat(
                before.Revision == 0 ? [Opening(state.Study)] : changes.Select(change => change.Sentence(state.Study))
            );
        var differences = Figures.Differences(closing.Figures, state.Headline());
        var summary = new RevisionSummary
        {
            Project = state.Key,
            Revision = closing.Revision,
            Author = closing.Author,
            Time = closing.Time,
            Reason = closing.Reason,
            Stage = state.Study.Stage,
            ChangesDesign = state.DesignRevision == closing.Revision,
            Events = [.. revision.Events.Select(happened => happened.GetType().Name).Distinct()],
            Changes = [.. sentences.Take(MostSentences)],
            ChangeCount = records.Count + (before.Revision == 0 ? 1 : changes.Count),
            Subjects = Subjects(records, changes),
            EventsBefore = before.EventCount,
            EventCount = state.EventCount,
            MethodVersion = closing.MethodVersion,
            Figures = closing.Figures,
            Recomputed = differences.Count == 0 ? null : new(Assessor.MethodVersion, differences),
            Decision = state.Gates.LastDecision is { } decision && decision.Id == closing.Revision ? decision : null,
            Comment = records.OfType<CommentAdded>().FirstOrDefault()?.ToNote(closing),
            Evidence = records.OfType<EvidenceAttached>().FirstOrDefault()?.ToNote(closing),
        };
        return new(
            summary,
            after.IsSnapshot ? new(summary.Id, state.Key, state.Revision, state) : null,
            closing.Idempotency is { } request
                ? new(Receipt.IdOf(state.Key, closing.Author, request.Key), state.Key, state.Revision, request.Request)
                : null
        );
    }

    public static ProjectSummary Summarise(ProjectState state, string author)
    {
        var assessment = state.Assess();
        var worst = assessment
            .Substances.Where(risk => risk.Value.HazardQuotient is not null)
            .OrderByDescending(risk => risk.Value.HazardQuotient!.Value.Value)
            .FirstOrDefault();
        return new()
        {
            Key = state.Key,
            Name = state.Study.Name,
            Stage = state.Study.Stage,
            Revision = state.Revision,
            Time = state.Time,
            Author = author,
            EventCount = state.EventCount,
            WorstSubstance = worst.Key,
            WorstHazardQuotient = worst.Value?.HazardQuotient?.Value,
            OpenFindings = assessment.Findings.Count(finding => finding.Kind != FindingKind.Assumption),
            Gate = GateSummary.Of(state),
            Archived = state.Archived,
            ProjectedBy = Version,
        };
    }

    public void InsertInto(IDocumentOperations session) =>
        session.InsertObjects(new object?[] { Summary, Snapshot, Receipt }.OfType<object>());

    // Sections come first, so that they survive the cut in a bulk change.
    private static List<string> Subjects(List<RecordEvent> records, List<InputChange> changes) =>
        [
            .. records
                .Select(record => record.Subject())
                .Concat(changes.Select(change => change.Path.Segments[0]))
                .Concat(changes.SelectMany(change => change.Path.Segments))
                .Select(subject => subject.ToLowerInvariant())
                .Distinct()
                .Take(MostSubjects),
        ];

    private static string Opening(Study study) =>
        $"{study.Name} started at {study.Stage.Title()} with "
        + $"{Domain.Validation.Wording.Count(study.Units.Count, "unit")} and "
        + $"{Domain.Validation.Wording.Count(study.Streams.Count, "stream")}";
}
