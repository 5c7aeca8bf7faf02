using System.Data;
using Marten;
using Marten.Services;
using Npgsql;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Validation;
using OccuHealth.Projections.Files;

namespace OccuHealth.Projections.Log;

/// <summary>
/// Checks all that is stored of a project, a page at a time and as of one instant, while writes go on. It uses no
/// cached state.
/// </summary>
public sealed class StoreVerifier(
    NpgsqlDataSource database,
    IDocumentStore store,
    ProjectLog log,
    StoredFiles files,
    IKeyRing ring,
    InstallationLog installation,
    TimeProvider clock
) : IDisposable
{
    // Each check holds one connection and borrows another, so many at once could drain the pool.
    private readonly SemaphoreSlim _slots = new(4);

    /// <param name="key">The project.</param>
    /// <param name="kept">A checkpoint of it that was kept outside the database, if there is one.</param>
    /// <param name="cancel">Abandons the check.</param>
    public async Task<Verification> VerifyAsync(string key, SignedNote? kept, CancellationToken cancel)
    {
        await _slots.WaitAsync(cancel);
        try
        {
            await using var connection = await database.OpenConnectionAsync(cancel);
            await using var transaction = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
            await using var session = store.LightweightSession(SessionOptions.ForTransaction(transaction));
            var result = await VerifyAsync(session, new(store, connection, key), key, kept, cancel);
            return result is { Ok: true, Revisions: 0 } ? throw ProjectReader.NoSuchProject(key) : result;
        }
        finally
        {
            _slots.Release();
        }
    }

    public void Dispose() => _slots.Dispose();

    private static LogFault? KeptFault(SignedNote note, Checkpoint kept, LogKeys keys, long size, string? root)
    {
        if (!keys.Trust(note))
        {
            return new(
                null,
                StoredPart.KeptCheckpoint,
                "No key that this service trusts signed the kept checkpoint. "
                    + "Either it was altered, or the service's key was replaced."
            );
        }

        if (kept.Size > size)
        {
            return new(
                (int)size + 1,
                StoredPart.KeptCheckpoint,
                $"The history was cut short: the kept checkpoint has {Wording.Count(kept.Size, "revision")}, "
                    + $"and the log has {size}."
            );
        }

        if (kept.Root != root)
        {
            return new(
                kept.Size == 1 ? 1 : null,
                StoredPart.KeptCheckpoint,
                $"The history was rewritten at or before revision {kept.Size}: "
                    + $"it does not give the kept checkpoint's root."
            );
        }

        return null;
    }

    private async Task<Verification> VerifyAsync(
        IQuerySession session,
        ReadModelCheck readModels,
        string key,
        SignedNote? note,
        CancellationToken cancel
    )
    {
        var size = (
            await session.QueryAsync<int>(
                "select coalesce(max(revision), 0) from log_leaves where project = ?",
                cancel,
                key
            )
        )[0];
        var keys = ring.Keys;
        var kept = note is null ? null : Checkpoint.Parse(note);
        var leaves = new LeafCheck(key, keys);
        var events = new EventCheck(session, key, log, files);
        LogFault? readModelFault = null;
        string? rootThen = null;
        await foreach (var page in new LeafReader(database).PagesAsync(key, size, cancel))
        {
            // Signatures cost about as much as the replay, and need nothing from it.
            var signatures = Task.Run(() => AddLeaves(page), cancel);
            var replayed = await events.ReplayAsync(page, cancel);
            readModelFault ??= await readModels.FirstFaultAsync(replayed, cancel);
            await signatures;
        }

        await events.FinishAsync(cancel);
        readModelFault ??= events.Stopped ? null : await readModels.FinalFaultAsync(events.Last, cancel);
        var keptFault = kept is null ? null : KeptFault(note!, kept, keys, leaves.Tree.Size, rootThen);
        var history = await installation.ReadAsync(cancel, afresh: true);
        if (
            keptFault is not null
            && keys.Trust(note!)
            && InstallationEntry.RestoreBehind(history.Entries, key, kept!.Size) is { } restore
        )
        {
            keptFault = keptFault with { Message = restore };
        }

        var installationFault =
            history.Fault is null || size == 0 ? null : new LogFault(null, StoredPart.Installation, history.Fault);
        var future = events.Last is { } last ? ClockCheck.Future(last.State, clock.GetUtcNow()) : null;
        LogFault?[] faults = [leaves.Fault, .. events.Faults, readModelFault, keptFault, installationFault];
        return new()
        {
            Revisions = size,
            SignedUpTo = leaves.SignedUpTo,
            Warnings = [.. events.Warnings.Append(future).OfType<string>()],
            KeptCheckpointCovers = keptFault is null ? (int?)kept?.Size : null,
            Faults = [.. faults.OfType<LogFault>().OrderBy(fault => fault.Revision ?? int.MaxValue)],
        };

        void AddLeaves(IReadOnlyList<StoredLeaf> page)
        {
            foreach (var leaf in page)
            {
                leaves.Add(leaf);
                rootThen = leaves.Tree.Size == kept?.Size ? Convert.ToBase64String(leaves.Tree.Root()) : rootThen;
            }
        }
    }
}
