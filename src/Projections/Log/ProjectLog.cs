using System.Runtime.CompilerServices;
using Marten;
using Npgsql;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Projects;

namespace OccuHealth.Projections.Log;

/// <summary>
/// A project's Merkle tree. Every leaf is signed as it is appended, so no revision is ever stored without a signature.
/// </summary>
public sealed class ProjectLog(NpgsqlDataSource database, IKeyRing ring, ProjectCache cache)
{
    // The insert fails unless the previous leaf has the expected hash. A restored database can have another revision
    // under the same number.
    private const string ProjectOfParent =
        "(select project from log_leaves where project = ? and revision = ? and position(? in hashes) > 0)";

    private readonly LeafReader _rows = new(database);

    public static string OriginOf(string key) => $"occuhealth/{key}";

    /// <summary>
    /// Signed in place of the true origin on top of history that no trusted key signed, so that a later write never
    /// lends a forgery our signature.
    /// </summary>
    internal static string ProvisionalOriginOf(string key) => $"occuhealth-provisional:{key}";

    public Task<int> SizeAsync(string key, CancellationToken cancel) => _rows.SizeAsync(key, cancel);

    public async Task<byte[]> LeafHashAsync(string key, int revision, CancellationToken cancel) =>
        (await HashesAsync(key, [new(revision - 1, revision)], cancel))[0];

    /// <summary>The hashes of nodes of the tree, such as those of a proof's path.</summary>
    public async Task<IReadOnlyList<byte[]>> HashesAsync(
        string key,
        IReadOnlyList<LeafRange> nodes,
        CancellationToken cancel
    )
    {
        var lookup = await _rows.SubtreesAsync(key, nodes.SelectMany(node => node.Subtrees()), cancel);
        return [.. nodes.Select(node => node.Hash(lookup))];
    }

    /// <summary>The canonical bytes of revisions 1 to <paramref name="size"/>, in bounded memory.</summary>
    public async IAsyncEnumerable<byte[]> LeavesAsync(
        string key,
        long size,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var next = 1;
        await foreach (var page in _rows.PagesAsync(key, size, cancel))
        {
            foreach (var leaf in page)
            {
                yield return leaf.Revision == next
                    ? leaf.Bytes
                    : throw LeafReader.Damaged(key, $"lacks revision {next}");
                next++;
            }
        }

        if (next <= size)
        {
            throw LeafReader.Damaged(key, $"lacks revision {next}");
        }
    }

    /// <summary>The tree head at a size, provided that trusted keys signed the history that leads to it.</summary>
    public async Task<Checkpoint> CheckpointAsync(string key, int size, CancellationToken cancel)
    {
        var tree = await TreeAsync(key, size, cancel);
        return await IsSignedAsync(key, tree, cancel)
            ? Checkpoint.Of(OriginOf(key), tree)
            : throw LeafReader.Damaged(key, "is not as a trusted key signed it, so no checkpoint is given");
    }

    /// <summary>Whether an append failed because the log's last leaf is not the one that it was hashed over.</summary>
    internal static bool IsWrongParent(Exception error) =>
        error is PostgresException { SqlState: PostgresErrorCodes.NotNullViolation, TableName: "log_leaves" };

    /// <summary>The tree at a state, if this node signed it.</summary>
    internal MerkleFrontier? OwnTree(ProjectState state) =>
        cache.Find<Head>(state.Key) is { } head && head.Tree.Size == state.Revision && head.Time == state.Time
            ? head.Tree
            : null;

    internal void ForgetOwnTree(string key) => cache.Forget<Head>(key);

    /// <summary>
    /// Queues a revision's leaf in its transaction. Given its <see cref="OwnTree"/>, this asks the database nothing.
    /// </summary>
    /// <returns>What to call once the transaction has committed.</returns>
    internal async Task<Action> AppendAsync(
        IDocumentOperations transaction,
        ProjectState before,
        MerkleFrontier? own,
        Revision revision,
        CancellationToken cancel
    )
    {
        var key = before.Key;
        var known = before.Revision == 0 ? MerkleFrontier.Empty : own;
        var earlier = known ?? await TreeAsync(key, before.Revision, cancel);
        var signed = known is not null || await IsSignedAsync(key, earlier, cancel);

        var lastEvent = before.EventCount + revision.Events.Count + 1;
        var tree = Queue(transaction, key, earlier, Leaf.Of(key, revision), lastEvent, signed);
        return () => _ = signed ? cache.Keep(key, 0, new Head(tree, revision.Closing.Time), tree.Hashes.Count) : null;
    }

    /// <summary>
    /// Queues leaves of a log that has no events. The caller keeps other writers out until it commits.
    /// </summary>
    internal async Task AppendAsync(
        IDocumentOperations transaction,
        string key,
        int size,
        IEnumerable<byte[]> leaves,
        CancellationToken cancel
    )
    {
        var tree = size == 0 ? MerkleFrontier.Empty : await TreeAsync(key, size, cancel);
        var signed = size == 0 || await IsSignedAsync(key, tree, cancel);
        foreach (var leaf in leaves)
        {
            tree = Queue(transaction, key, tree, leaf, lastEvent: 0, signed);
        }
    }

    private MerkleFrontier Queue(
        IDocumentOperations transaction,
        string key,
        MerkleFrontier earlier,
        byte[] leaf,
        long lastEvent,
        bool signed
    )
    {
        var signer = ring.Keys.Signer;
        var (tree, completed) = earlier.Append(MerkleTree.LeafHash(leaf));
        var note = Checkpoint.Of(signed ? OriginOf(key) : ProvisionalOriginOf(key), tree).Sign(signer);
        object[] project = earlier.Size == 0 ? [key] : [key, (int)earlier.Size, earlier.Hashes[^1]];
        transaction.QueueSqlCommand(
            "insert into log_leaves (project, revision, last_event, leaf, hashes, checkpoint, signer) "
                + $"values ({(earlier.Size == 0 ? "?" : ProjectOfParent)}, ?, ?, ?, ?, ?, ?)",
            [
                .. project,
                (int)tree.Size,
                lastEvent,
                leaf,
                completed.SelectMany(hash => hash).ToArray(),
                note,
                signer.Verifier.ToString(),
            ]
        );
        return tree;
    }

    private async Task<MerkleFrontier> TreeAsync(string key, int size, CancellationToken cancel)
    {
        var subtrees = new LeafRange(0, size).Subtrees().ToList();
        return new(size, [.. subtrees.Select(await _rows.SubtreesAsync(key, subtrees, cancel))]);
    }

    // The head's own signature settles it. Failing that, each leaf must be signed, as is so once another node's key has
    // been trusted.
    private async Task<bool> IsSignedAsync(string key, MerkleFrontier tree, CancellationToken cancel)
    {
        var expected = Checkpoint.Of(OriginOf(key), tree);
        if (
            StoredLeaf.ParseNote(await _rows.NoteAsync(key, tree.Size, cancel) ?? "") is var (note, checkpoint)
            && checkpoint == expected
            && ring.Keys.Trust(note)
        )
        {
            return true;
        }

        var check = new LeafCheck(key, ring.Keys);
        await foreach (var page in _rows.PagesAsync(key, tree.Size, cancel))
        {
            if (page.Any(leaf => check.Add(leaf) is not null))
            {
                return false;
            }
        }

        return Checkpoint.Of(OriginOf(key), check.Tree) == expected;
    }

    /// <summary>The time tells it from another revision of the same number in a restored database.</summary>
    private sealed record Head(MerkleFrontier Tree, DateTimeOffset Time);
}
