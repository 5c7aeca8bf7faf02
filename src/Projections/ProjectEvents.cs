using System.Runtime.CompilerServices;
using Marten;
using OccuHealth.Domain.Projects;

namespace OccuHealth.Projections;

/// <summary>The one way that events are read back: replays, rebuilds and verification all see the same.</summary>
public static class ProjectEvents
{
    private const int PageSize = 1000;

    /// <summary>The revisions that the events after one position, up to another, make up.</summary>
    public static async IAsyncEnumerable<Revision> RevisionsAsync(
        this IQuerySession session,
        string key,
        long afterEvent,
        long lastEvent,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var pending = new List<ProjectEvent>();
        for (var from = afterEvent; from < lastEvent; from += PageSize)
        {
            // Marten selects by version but sorts by sequence number. Were the two made to disagree, a long replay and
            // a short one would differ.
            var page = await session.Events.FetchStreamAsync(
                key,
                version: Math.Min(from + PageSize, lastEvent),
                fromVersion: from + 1,
                token: cancel
            );
            foreach (var stored in page.OrderBy(stored => stored.Version))
            {
                if (stored.Data is RevisionRecorded closing)
                {
                    yield return new(pending, closing);
                    pending = [];
                }
                else
                {
                    pending.Add((ProjectEvent)stored.Data);
                }
            }
        }
    }

    public static async Task<long> LastEventAsync(this IQuerySession session, string key, CancellationToken cancel) =>
        (
            await session.QueryAsync<long>(
                "select coalesce(max(version), 0) from mt_events where stream_id = ?",
                cancel,
                key
            )
        )[0];

    /// <summary>From the streams themselves, so that a project is found even when its read models are gone.</summary>
    public static Task<IReadOnlyList<string>> ProjectKeysAsync(this IQuerySession session, CancellationToken cancel) =>
        session.QueryAsync<string>(
            "select id from mt_streams where id ~ '^[a-z0-9]' and id <> 'mt_tombstone' order by id",
            cancel
        );
}
