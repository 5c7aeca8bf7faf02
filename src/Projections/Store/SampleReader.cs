using Marten;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Winds;
using OccuHealth.Projections.Files;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Projections;

/// <summary>
/// Gives a project's samples as they stood at a revision. They are folded apart from the study, so a design change
/// never loads them.
/// </summary>
public sealed class SampleReader(IDocumentStore store, ProjectCache cache, StoredFiles files)
{
    public async Task<SampleLedger> LedgerAsync(ProjectState state, CancellationToken cancel)
    {
        if (state.SampleRevision == 0)
        {
            return SampleLedger.Empty;
        }

        await using var session = store.QuerySession();
        var known = cache.Find<Folded>(state.Key);
        var start =
            known is not null
            && known.Revision <= state.SampleRevision
            && (await session.LoadAsync<RevisionSummary>(RevisionSummary.IdOf(state.Key, known.Revision), cancel))?.Time
                == known.Time
                ? known
                : new(SampleLedger.Empty, 0, default);
        var folded = start;
        var key = state.Key;
        var after = start.Revision;
        var upTo = state.SampleRevision;
        var revisions = await session
            .Query<RevisionSummary>()
            .Where(r => r.Project == key && r.Revision > after && r.Revision <= upTo && r.Subjects.Contains("samples"))
            .OrderBy(r => r.Revision)
            .ToListAsync(cancel);
        foreach (var (afterEvent, lastEvent) in Runs(revisions))
        {
            await foreach (var revision in session.RevisionsAsync(key, afterEvent, lastEvent, cancel))
            {
                foreach (var happened in revision.Events.OfType<SampleEvent>())
                {
                    var cited = await CitedAsync(key, happened, cancel);
                    folded = new(
                        happened.ApplyTo(folded.Ledger, revision.Number, file => cited[file.Sha256]),
                        revision.Number,
                        revision.Closing.Time
                    );
                }
            }
        }

        return (
            known?.Revision > folded.Revision ? folded : cache.Keep(key, 0, folded, folded.Ledger.Count / 2)
        ).Ledger;
    }

    /// <summary>With the wind record's hours, unless the study has since gone over to another wind.</summary>
    public async Task<Measurements> MeasurementsAsync(ProjectState state, CancellationToken cancel)
    {
        var ledger = await LedgerAsync(state, cancel);
        return
            ledger.Count > 0
            && state.WindImport is { Series: { } series } imported
            && imported.File.Sha256 == state.Study.Site.Wind?.Record?.Sha256
            ? new(state, ledger, await WindAsync(state.Key, series, cancel))
            : new(state, ledger);
    }

    // The same object each time, since what the samples say is remembered by it.
    private async Task<WindSeries> WindAsync(string key, FileReference file, CancellationToken cancel)
    {
        var name = $"{key}/{file.Sha256}";
        return cache.Find<WindSeries>(name)
            ?? cache.Keep(name, 0, WindSeries.FromFile(await files.IntactAsync(key, file, cancel)), file.Size / 100);
    }

    // Revisions that follow each other are read together.
    private static List<(long AfterEvent, long LastEvent)> Runs(IEnumerable<RevisionSummary> revisions)
    {
        var runs = new List<(long AfterEvent, long LastEvent)>();
        foreach (var revision in revisions)
        {
            if (runs.Count > 0 && runs[^1].LastEvent == revision.EventsBefore)
            {
                runs[^1] = (runs[^1].AfterEvent, revision.EventCount);
            }
            else
            {
                runs.Add((revision.EventsBefore, revision.EventCount));
            }
        }

        return runs;
    }

    private async Task<Dictionary<string, byte[]>> CitedAsync(
        string key,
        SampleEvent happened,
        CancellationToken cancel
    )
    {
        var cited = new Dictionary<string, byte[]>();
        foreach (var file in happened.Files())
        {
            cited[file.Sha256] = await files.IntactAsync(key, file, cancel);
        }

        return cited;
    }

    private sealed record Folded(SampleLedger Ledger, int Revision, DateTimeOffset Time);
}
