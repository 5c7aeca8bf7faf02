using System.Security.Cryptography;
using OccuHealth.Domain.Audit;

namespace OccuHealth.Service.Bundles;

/// <summary>
/// The SHA-256 of each entry that the tree does not cover, as a signed note whose lines are those of sha256sum.
/// </summary>
internal static class Manifest
{
    // The line after it is never a number, so no manifest can pass for a checkpoint of the same key.
    private const string Heading = "# OccuHealth bundle manifest 1";

    public static string Sign(IEnumerable<KeyValuePair<string, string>> hashes, SignerKey key) =>
        key.Sign($"{Heading}\n{string.Concat(hashes.Select(entry => $"{entry.Value}  {entry.Key}\n"))}");

    /// <returns>Hashes in hex, by entry.</returns>
    public static Dictionary<string, string> Parse(SignedNote note)
    {
        var lines = note.Text[..^1].Split('\n');
        var hashes = new Dictionary<string, string>();
        return
            lines[0] == Heading
            && lines
                .Skip(1)
                .All(line =>
                    line.Split("  ", 2) is [{ Length: 2 * SHA256.HashSizeInBytes } hash, var name]
                    && hashes.TryAdd(name, hash)
                )
            ? hashes
            : throw new InvalidInputException(
                "",
                $"This is not a manifest that this version reads: it must be the line '{Heading}', "
                    + $"then one hash and name a line."
            );
    }
}
