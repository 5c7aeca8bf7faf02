using System.Collections.Immutable;
using System.Security.Cryptography;
using Marten;
using Npgsql;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Projections.Log;

/// <summary>The installation's log as far as it has been read.</summary>
/// <param name="Leaves">From entry 1.</param>
/// <param name="Entries">The same, parsed.</param>
/// <param name="Tree">Over them.</param>
/// <param name="Fault">Why it cannot be believed, or null.</param>
public sealed record InstallationHistory(
    ImmutableList<byte[]> Leaves,
    ImmutableList<InstallationEntry> Entries,
    MerkleFrontier Tree,
    string? Fault = null
);

/// <summary>
/// The signed log of all that is no project's own: accounts, roles, keys, lists of limits and restores.
/// </summary>
public sealed class InstallationLog(
    NpgsqlDataSource database,
    IDocumentStore store,
    ProjectLog log,
    IKeyRing ring,
    TimeProvider clock
) : IDisposable
{
    /// <summary>No project's key starts like this.</summary>
    public const string Key = "$installation";

    private static readonly InstallationHistory Unread = new([], [], MerkleFrontier.Empty);

    // A writer holds one connection and borrows another, so those who wait must hold none.
    private readonly SemaphoreSlim _turn = new(1);
    private readonly LeafReader _rows = new(database);
    private InstallationHistory _known = Unread;

    public static string Origin => ProjectLog.OriginOf(Key);

    /// <summary>Runs a change and signs its entries, in one transaction. All nodes take turns.</summary>
    /// <param name="change">Stores what it changes in the session, and adds its entries to the list.</param>
    /// <param name="cancel">Abandons it.</param>
    public async Task<T> ChangeAsync<T>(
        Func<IDocumentSession, List<InstallationEntry>, Task<T>> change,
        CancellationToken cancel
    )
    {
        await _turn.WaitAsync(cancel);
        try
        {
            await using var session = store.LightweightSession();
            await session.BeginTransactionAsync(cancel);
            await session.QueryAsync<int>("select 1 from pg_advisory_xact_lock(1, 0)", cancel);
            var entries = new List<InstallationEntry>();
            var result = await change(session, entries);
            var history = await ReadAsync(cancel);
            var key = ring.Keys.Signer.Verifier.ToString();
            if (
                history.Entries.LastOrDefault(entry => entry.Change == InstallationEntry.KeyInUse)?.Name != key
                && history.Fault is null
            )
            {
                entries.Insert(
                    0,
                    new(InstallationEntry.KeyInUse, InstallationEntry.Server, clock.GetUtcNow()) { Name = key }
                );
            }

            var size = await _rows.SizeAsync(Key, cancel);
            var leaves = entries.Select(
                (entry, index) =>
                    (
                        entry with
                        {
                            Number = size + index + 1,
                            Salt = RandomNumberGenerator.GetHexString(32, lowercase: true),
                        }
                    ).ToLeaf()
            );
            await log.AppendAsync(session, Key, size, leaves, cancel);
            await session.SaveChangesAsync(cancel);
            return result;
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Records entries that go with no other change. With none, it still records a new signing key.</summary>
    public Task RecordAsync(IEnumerable<InstallationEntry> entries, CancellationToken cancel) =>
        ChangeAsync(
            (_, list) =>
            {
                list.AddRange(entries);
                return Task.FromResult(0);
            },
            cancel
        );

    /// <param name="cancel">Abandons it.</param>
    /// <param name="afresh">True to read every leaf again, and not only the new ones.</param>
    public async Task<InstallationHistory> ReadAsync(CancellationToken cancel, bool afresh = false)
    {
        var known = afresh ? Unread : _known;
        var size = await _rows.SizeAsync(Key, cancel);
        var history = size < known.Tree.Size ? null : await ExtendAsync(known, size, cancel);
        if (history is not { Fault: null } && !ReferenceEquals(known, Unread))
        {
            history = await ExtendAsync(Unread, size, cancel);
        }

        _known = history!.Fault is null ? history : Unread;
        return history;
    }

    public async Task<IReadOnlyList<byte[]>> ProofAsync(int number, long size, CancellationToken cancel) =>
        await log.HashesAsync(Key, MerkleTree.InclusionPath(number - 1, size), cancel);

    public void Dispose() => _turn.Dispose();

    private async Task<InstallationHistory> ExtendAsync(InstallationHistory known, int size, CancellationToken cancel)
    {
        if (size == known.Tree.Size)
        {
            return known;
        }

        var history = known;
        try
        {
            await foreach (var page in _rows.PagesAsync(Key, size, cancel, from: known.Tree.Size))
            {
                foreach (var leaf in page)
                {
                    var entry = InstallationEntry.Parse(leaf.Bytes);
                    history = new(
                        history.Leaves.Add(leaf.Bytes),
                        history.Entries.Add(entry),
                        history.Tree.Append(MerkleTree.LeafHash(leaf.Bytes)).Next
                    );
                }
            }

            if (await log.CheckpointAsync(Key, size, cancel) == Checkpoint.Of(Origin, history.Tree))
            {
                return history;
            }
        }
        catch (RefusalException)
        {
            // Reported below: whatever is wrong with the rows, the log is not the signed one.
        }

        return history with
        {
            Fault = "The installation's log of accounts, keys and restores is not as a trusted key signed it.",
        };
    }
}
