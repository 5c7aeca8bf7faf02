namespace OccuHealth.Domain.Audit;

/// <summary>All that is needed of a tree to append to it and to give its root: at most one hash per level.</summary>
/// <param name="Size">The number of leaves.</param>
/// <param name="Hashes">Those of <c>new LeafRange(0, Size).Subtrees()</c>, in that order.</param>
public sealed record MerkleFrontier(long Size, IReadOnlyList<byte[]> Hashes)
{
    public static MerkleFrontier Empty { get; } = new(0, []);

    public byte[] Root() => MerkleTree.Join(Hashes);

    /// <returns>
    /// The longer tree, and the hashes of the subtrees that end at the new leaf. The one at position L is <c>new
    /// Subtree(L, Size >> L)</c>, the leaf first.
    /// </returns>
    public (MerkleFrontier Next, IReadOnlyList<byte[]> Completed) Append(byte[] leafHash)
    {
        List<byte[]> completed = [leafHash];
        var kept = Hashes.Count;
        for (var carry = Size; (carry & 1) == 1; carry >>= 1)
        {
            completed.Add(MerkleTree.NodeHash(Hashes[--kept], completed[^1]));
        }

        return (new(Size + 1, [.. Hashes.Take(kept), completed[^1]]), completed);
    }
}
