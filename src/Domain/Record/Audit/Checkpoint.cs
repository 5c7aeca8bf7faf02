using System.Globalization;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Audit;

/// <summary>A log's tree head, as c2sp.org/tlog-checkpoint writes it.</summary>
/// <param name="Origin">Names the log. It ends in a slash and the project's key.</param>
/// <param name="Size">The number of revisions.</param>
/// <param name="Root">The RFC 6962 root hash, in base64.</param>
public sealed record Checkpoint(string Origin, long Size, string Root)
{
    public static Checkpoint Of(string origin, MerkleFrontier tree) =>
        new(origin, tree.Size, Convert.ToBase64String(tree.Root()));

    /// <summary>
    /// Reads the note's text. Whether to believe it is for <see cref="SignedNote.IsSignedBy"/> to say.
    /// </summary>
    public static Checkpoint Parse(SignedNote note) =>
        note.Text[..^1].Split('\n') is [var origin, var count, var root, ..] lines
        && !lines.Contains("")
        && long.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var size)
        && (count[0] != '0' || count.Length == 1)
        && SignedNote.Decode(root) is { Length: MerkleTree.HashSize }
            ? new(origin, size, root)
            : throw new InvalidInputException(
                "",
                "This is not a checkpoint: its first three lines must be the origin, "
                    + "the tree's size and its root hash in base64."
            );

    public string Sign(SignerKey key) =>
        key.Sign(string.Create(CultureInfo.InvariantCulture, $"{Origin}\n{Size}\n{Root}\n"));
}
