using System.Runtime.CompilerServices;
using Marten;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Projects;

namespace OccuHealth.Projections.ReadModels;

/// <summary>One revision with the project before and after it: all that a read model is computed from.</summary>
public sealed class RevisionStep(ProjectView before, Revision revision, ProjectView after)
{
    private static readonly ConditionalWeakTable<RevisionRecorded, RevisionStep> Known = [];

    public ProjectView Before => before;

    public Revision Revision => revision;

    public ProjectView After => after;

    public ProjectState State => after.State;

    /// <summary>From the sealed figures to those that today's methods compute from the events.</summary>
    public IReadOnlyList<FigureChange> Differences =>
        field ??= Figures.Differences(revision.Closing.Figures, State.Headline());

    public static RevisionStep From(ProjectView before, Revision revision) =>
        new(before, revision, before.Apply(revision));

    /// <summary>Lets the projections use a step that the writer has already worked out, in place of a replay.</summary>
    internal void Lend() => Known.AddOrUpdate(revision.Closing, this);

    /// <summary>
    /// The revisions that a batch of Marten's events closes. Events of other streams are passed over.
    /// </summary>
    internal static async ValueTask<List<RevisionStep>> AllAsync(
        IQuerySession session,
        IReadOnlyList<JasperFx.Events.IEvent> events,
        CancellationToken cancel
    )
    {
        var steps = new List<RevisionStep>(1);
        foreach (var stored in events)
        {
            if (stored.Data is not RevisionRecorded closing)
            {
                continue;
            }

            if (!Known.TryGetValue(closing, out var step))
            {
                var earlier = steps.FindLast(known => known.State.Key == stored.StreamKey)?.After;
                step = await ReplayAsync(session, earlier, events, stored, cancel);
                step.Lend();
            }

            steps.Add(step);
        }

        return steps;
    }

    // For events that were appended to Marten directly.
    private static async Task<RevisionStep> ReplayAsync(
        IQuerySession session,
        ProjectView? earlier,
        IReadOnlyList<JasperFx.Events.IEvent> batch,
        JasperFx.Events.IEvent last,
        CancellationToken cancel
    )
    {
        var key = last.StreamKey!;
        var closing = (RevisionRecorded)last.Data;
        var own = batch
            .Where(stored => stored.StreamKey == key)
            .TakeWhile(stored => stored != last)
            .Select(stored => stored.Data)
            .Reverse()
            .TakeWhile(data => data is not RevisionRecorded)
            .Reverse();
        earlier ??= await StoredViewAsync(session, key, closing.Revision - 1, cancel);
        return From(earlier, new([.. own.Cast<ProjectEvent>()], closing));
    }

    private static async Task<ProjectView> StoredViewAsync(
        IQuerySession session,
        string key,
        int revision,
        CancellationToken cancel
    )
    {
        var summary = await session.LoadAsync<RevisionSummary>(RevisionSummary.IdOf(key, revision), cancel);
        return await session.ReplayAsync(key, revision, summary?.EventCount ?? 0, cancel);
    }
}
