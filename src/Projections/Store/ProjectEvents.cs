using Marten;

namespace OccuHealth.Projections;

/// <summary>What Marten's own queries do not tell of the streams.</summary>
public static class ProjectEvents
{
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

    /// <summary>A page of a stream's events as JSON, newest first: those that name a project, or with "" all.</summary>
    public static async Task<(IReadOnlyList<string> Page, int Total)> NewestEventsAsync(
        this IQuerySession session,
        string stream,
        string project,
        int offset,
        int limit,
        CancellationToken cancel
    )
    {
        const string Chosen = "from mt_events where stream_id = ? and ? in ('', data ->> 'project')";
        var page = await session.QueryAsync<string>(
            $"select data::text {Chosen} order by version desc offset ? limit ?",
            cancel,
            stream,
            project,
            offset,
            limit
        );
        var total = await session.QueryAsync<int>($"select count(*)::int {Chosen}", cancel, stream, project);
        return (page, total[0]);
    }

    /// <summary>The keys that signed each project's latest revision.</summary>
    public static Task<IReadOnlyList<string>> LatestSignersAsync(
        this IQuerySession session,
        CancellationToken cancel
    ) =>
        session.QueryAsync<string>(
            """
            select distinct last.signer from mt_streams stream,
            lateral (select signer from log_leaves where project = stream.id order by revision desc limit 1) last
            """,
            cancel
        );
}
