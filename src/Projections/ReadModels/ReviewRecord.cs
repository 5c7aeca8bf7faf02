using Marten;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Projections.ReadModels;

/// <summary>A gate decision, a comment or a piece of evidence.</summary>
/// <param name="Id">The project, the revision and the kind.</param>
/// <param name="Project">The project's key.</param>
/// <param name="Kind">One of the constants.</param>
/// <param name="Revision">The revision that records it.</param>
/// <param name="Number">Its place among the project's records of that kind, so that no list has to count them.</param>
public sealed record ReviewRecord(string Id, string Project, string Kind, int Revision, int Number) : IReadModel
{
    public const string Decisions = "decisions";
    public const string Comments = "comments";
    public const string Evidence = "evidence";

    public GateDecision? Decision { get; init; }

    public Note? Note { get; init; }

    /// <summary>What a revision records, of each kind at most one.</summary>
    internal static IEnumerable<(string Kind, GateDecision? Decision, Note? Note)> In(
        Revision revision,
        ProjectState after
    )
    {
        if (after.Gates.LastDecision is { } decision && decision.Id == revision.Number)
        {
            yield return (Decisions, decision, null);
        }

        if (revision.Events.OfType<CommentAdded>().FirstOrDefault() is { } comment)
        {
            yield return (Comments, null, comment.ToNote(revision.Closing));
        }

        if (revision.Events.OfType<EvidenceAttached>().FirstOrDefault() is { } evidence)
        {
            yield return (Evidence, null, evidence.ToNote(revision.Closing));
        }
    }
}

public sealed class ReviewRecordProjection : ReadModelProjection<ReviewRecord>
{
    public override string Noun => "review record";

    public override void Configure(StoreOptions options) =>
        options
            .Schema.For<ReviewRecord>()
            .Index(
                record => new
                {
                    record.Project,
                    record.Kind,
                    record.Revision,
                },
                index => index.Name = "review_record_by_revision"
            );

    public override IEnumerable<ReviewRecord> Project(RevisionStep step)
    {
        var key = step.State.Key;
        var revision = step.Revision.Number;
        foreach (var (kind, decision, note) in ReviewRecord.In(step.Revision, step.State))
        {
            var id = $"{RevisionSummary.IdOf(key, revision)}/{kind}";
            yield return new(id, key, kind, revision, step.After.Tally.Records[kind])
            {
                Decision = decision,
                Note = note,
            };
        }
    }
}
