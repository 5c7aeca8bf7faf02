using System.Numerics;
using System.Security.Cryptography;

namespace OccuHealth.Domain.Audit;

/// <summary>
/// The perfect subtree over 2^Level leaves that is the Index-th of its level. Its hash never changes. Level 0 is a
/// leaf.
/// </summary>
public readonly record struct Subtree(int Level, long Index);

/// <summary>The leaves from Start up to, not including, End: one node of a tree. Leaves count from 0.</summary>
public readonly record struct LeafRange(long Start, long End)
{
    /// <summary>The perfect subtrees that make up the node, left to right.</summary>
    public IEnumerable<Subtree> Subtrees()
    {
        for (var at = Start; at < End; )
        {
            var level = BitOperations.Log2((ulong)(End - at));
            yield return new(level, at >> level);
            at += 1L << level;
        }
    }

    public byte[] Hash(Func<Subtree, byte[]> lookup) => MerkleTree.Join([.. Subtrees().Select(lookup)]);
}

/// <summary>
/// Hashes and proofs of RFC 6962 section 2.1. A proof is the hashes of the ranges that its path names, in order.
/// </summary>
public static class MerkleTree
{
    public const int HashSize = SHA256.HashSizeInBytes;

    public static byte[] LeafHash(ReadOnlySpan<byte> leaf)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData([0]);
        hash.AppendData(leaf);
        return hash.GetHashAndReset();
    }

    public static byte[] NodeHash(byte[] left, byte[] right) => SHA256.HashData([1, .. left, .. right]);

    /// <summary>The root over perfect subtrees of falling size.</summary>
    public static byte[] Join(IReadOnlyList<byte[]> hashes) =>
        hashes.Count == 0 ? SHA256.HashData([]) : hashes.Reverse().Aggregate((right, left) => NodeHash(left, right));

    /// <summary>PATH(index, D[size]) of section 2.1.1, from the leaf upwards.</summary>
    public static IReadOnlyList<LeafRange> InclusionPath(long index, long size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, size);
        return Descend(index, size, node => node.End - node.Start == 1).Siblings;
    }

    /// <summary>PROOF(from, D[to]) of section 2.1.2.</summary>
    public static IReadOnlyList<LeafRange> ConsistencyPath(long from, long to)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(from);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(from, to);
        var (last, siblings) = Descend(from - 1, to, node => node.End == from);
        return last.Start == 0 ? siblings : [last, .. siblings];
    }

    public static bool ProvesInclusion(long index, long size, byte[] leafHash, IReadOnlyList<byte[]> proof, byte[] root)
    {
        if (
            index < 0
            || index >= size
            || leafHash.Length != HashSize
            || InclusionPath(index, size) is var path && path.Count != proof.Count
        )
        {
            return false;
        }

        return path.Zip(proof)
            .Aggregate(leafHash, (hash, step) =>
                step.First.Start > index ? NodeHash(hash, step.Second) : NodeHash(step.Second, hash)
            )
            .SequenceEqual(root);
    }

    public static bool ProvesConsistency(
        long from,
        long to,
        byte[] fromRoot,
        byte[] toRoot,
        IReadOnlyList<byte[]> proof
    )
    {
        if (from < 1 || from > to)
        {
            return false;
        }

        // The proof leaves out the old root when that is itself a node of the new tree.
        var (last, siblings) = Descend(from - 1, to, node => node.End == from);
        IReadOnlyList<byte[]> hashes = last.Start == 0 ? [fromRoot, .. proof] : proof;
        if (hashes.Count != siblings.Count + 1)
        {
            return false;
        }

        var older = hashes[0];
        var newer = hashes[0];
        foreach (var (sibling, hash) in siblings.Zip(hashes.Skip(1)))
        {
            (older, newer) =
                sibling.Start < from ? (NodeHash(hash, older), NodeHash(hash, newer)) : (older, NodeHash(newer, hash));
        }

        return older.SequenceEqual(fromRoot) && newer.SequenceEqual(toRoot);
    }

    // Walks from the root towards a leaf. The siblings that it passed come back lowest first.
    private static (LeafRange Reached, List<LeafRange> Siblings) Descend(
        long index,
        long size,
        Func<LeafRange, bool> arrived
    )
    {
        var node = new LeafRange(0, size);
        var siblings = new List<LeafRange>();
        while (!arrived(node))
        {
            var split = node.Start + (1L << BitOperations.Log2((ulong)(node.End - node.Start - 1)));
            var left = node with { End = split };
            var right = node with { Start = split };
            siblings.Insert(0, index < split ? right : left);
            node = index < split ? left : right;
        }

        return (node, siblings);
    }
}
