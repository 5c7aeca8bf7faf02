using Marten;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Projections;

/// <summary>Gives a project's samples as they stood at a revision. They are folded apart from the study, so a design change never loads them.</summary>
public sealed class SampleReader(IDocumentStore store, ProjectCache cache)
{
    public async Task<SampleLedger> LedgerAsync(ProjectState state, CancellationToken cancel)
    {
        if (state.SampleRevision == 0)
        {
            return SampleLedger.Empty;
        }

        await using var session = store.QuerySession();
        var known = cache.Find<Folded>(state.Key);
        var start = known is not null && known.Revision <= state.SampleRevision
            && (await session.LoadAsync<RevisionSummary>(RevisionSummary.IdOf(state.Key, known.Revision), cancel))?.Time == known.Time
                ? known
                : new(SampleLedger.Empty, 0, default);
        var (folded, key, after, upTo) = (start, state.Key, start.Revision, state.SampleRevision);
        var revisions = await session.Query<RevisionSummary>()
            .Where(r => r.Project == key && r.Revision > after && r.Revision <= upTo && r.Subjects.Contains("samples")).OrderBy(r => r.Revision).ToListAsync(cancel);
        foreach (var summary in revisions.Where(summary => !summary.ChangesDesign))
        {
            await foreach (var revision in session.RevisionsAsync(key, summary.EventCount - summary.ChangeCount - 1, summary.EventCount, cancel))
            {
                folded = new(revision.Events.OfType<SamplesRecorded>().Aggregate(folded.Ledger, (ledger, e) => ledger.Add(revision.Number, e.Samples)), revision.Number, revision.Closing.Time);
            }
        }

        return (known?.Revision > folded.Revision ? folded : cache.Keep(key, 0, folded, folded.Ledger.Count / 2)).Ledger;
    }

    private sealed record Folded(SampleLedger Ledger, int Revision, DateTimeOffset Time);
}
