using Marten;
using OccuHealth.Domain.Projects;

namespace OccuHealth.Projections.ReadModels;

/// <summary>A project's state at one revision, so that no read replays more than a plant's worth of events.</summary>
public sealed record Snapshot(string Id, string Project, int Revision, ProjectState State, Tally? Tally) : IReadModel
{
    public ProjectView ToView() => new(State) { Tally = Tally ?? new() };
}

public sealed class SnapshotProjection : ReadModelProjection<Snapshot>
{
    public override string Noun => "snapshot";

    public override void Configure(StoreOptions options) =>
        options
            .Schema.For<Snapshot>()
            .Index(
                snapshot => new { snapshot.Project, snapshot.Revision },
                index => index.Name = "snapshot_by_revision"
            );

    public override IEnumerable<Snapshot> Project(RevisionStep step)
    {
        var state = step.State;
        if (step.After.IsSnapshot)
        {
            yield return new(
                RevisionSummary.IdOf(state.Key, state.Revision),
                state.Key,
                state.Revision,
                state,
                step.After.Tally
            );
        }
    }
}
