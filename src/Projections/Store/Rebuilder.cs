using Marten;
using Marten.Services;

namespace OccuHealth.Projections.ReadModels;

/// <summary>
/// Drops read models and builds them again from the events. Marten's own rebuild would empty them for all projects
/// while it runs; this one replaces a project's in one transaction.
/// </summary>
public sealed class Rebuilder(IDocumentStore store, ProjectCache cache)
{
    private const int RevisionsPerBatch = 500;

    /// <param name="onlyOutdated">True to leave projects alone that this version of the projections built.</param>
    /// <param name="unreadable">
    /// Is told of a project whose events cannot be replayed, and the others go on. Without it, that is an error.
    /// </param>
    /// <param name="cancel">Stops the work; the project in hand keeps its old read models.</param>
    /// <returns>How many revisions each rebuilt project has.</returns>
    public async Task<IReadOnlyDictionary<string, int>> RebuildAsync(
        bool onlyOutdated,
        Action<string, Exception>? unreadable,
        CancellationToken cancel
    )
    {
        await using var session = store.QuerySession();
        var current = await session
            .Query<ProjectSummary>()
            .Where(project => onlyOutdated && project.ProjectedBy == ReadModelList.Version)
            .Select(project => project.Key)
            .ToListAsync(cancel);
        var rebuilt = new Dictionary<string, int>();
        foreach (var key in (await session.ProjectKeysAsync(cancel)).Except(current))
        {
            try
            {
                rebuilt[key] = await RebuildAsync(key, cancel);
            }
            catch (Exception error)
                when (unreadable is not null
                    && error is not OperationCanceledException
                    && error is not Npgsql.NpgsqlException
                    && error.InnerException is not Npgsql.NpgsqlException
                )
            {
                unreadable(key, error);
            }
        }

        return rebuilt;
    }

    // One transaction, so readers see the old read models until the new ones are whole. Writers to this project wait.
    private async Task<int> RebuildAsync(string key, CancellationToken cancel)
    {
        await using var connection = store.Storage.Database.CreateConnection();
        await connection.OpenAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        var options = SessionOptions.ForTransaction(transaction);
        options.Timeout = 0;
        await using var session = store.LightweightSession(options);
        await session.QueryAsync<long>("select version from mt_streams where id = ? for update", cancel, key);
        foreach (var model in ReadModelList.All.Where(model => !model.IsReplaced))
        {
            session.QueueSqlCommand(
                $"delete from {store.Options.Schema.For(model.Document)} where data "
                    + $"->> 'project' = ? or starts_with(id, ?)",
                key,
                $"{key}/"
            );
        }

        await session.SaveChangesAsync(cancel);

        var view = new ProjectView(new(key));
        RevisionStep? last = null;
        await foreach (
            var revision in session.RevisionsAsync(key, 0, await session.LastEventAsync(key, cancel), cancel)
        )
        {
            last = RevisionStep.From(view, revision);
            view = last.After;
            Write(session, last, replaced: false);
            if (revision.Number % RevisionsPerBatch == 0 || (view.IsSnapshot && view.Size > RevisionsPerBatch))
            {
                await session.SaveChangesAsync(cancel);
            }
        }

        if (last is not null)
        {
            Write(session, last, replaced: true);
        }

        await session.SaveChangesAsync(cancel);
        await transaction.CommitAsync(cancel);
        cache.Clear();
        return view.State.Revision;
    }

    private static void Write(IDocumentOperations session, RevisionStep step, bool replaced)
    {
        foreach (var model in ReadModelList.All.Where(model => model.IsReplaced == replaced))
        {
            model.Write(session, step);
        }
    }
}
