using System.Buffers.Text;
using System.Text;
using System.Text.Unicode;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Audit;

/// <summary>A text, a blank line and signatures, as c2sp.org/signed-note lays them out.</summary>
public sealed record SignedNote(string Text, IReadOnlyList<NoteSignature> Signatures)
{
    private const int MostSignatures = 100;

    public static SignedNote Parse(ReadOnlySpan<byte> note) =>
        Utf8.IsValid(note) ? Parse(Encoding.UTF8.GetString(note)) : throw Malformed("it is not UTF-8");

    public static SignedNote Parse(string note)
    {
        if (note.Any(letter => letter is < ' ' and not '\n'))
        {
            throw Malformed("it holds a control character");
        }

        var blank = note.LastIndexOf("\n\n", StringComparison.Ordinal);
        if (blank < 0 || blank + 2 == note.Length || note[^1] != '\n')
        {
            throw Malformed("it must end with a blank line and then whole lines of signatures");
        }

        var lines = note[(blank + 2)..^1].Split('\n', MostSignatures + 1);
        return lines.Length > MostSignatures
            ? throw Malformed($"it has more than {MostSignatures} signatures")
            : new(note[..(blank + 1)], [.. lines.Select(Signature)]);
    }

    /// <summary>
    /// Reads a copy that a person kept, which an editor or a mail program may have given other line ends, a byte order
    /// mark or outer space.
    /// </summary>
    public static SignedNote ParseCopy(string copy) =>
        Parse(
            string.Join(
                '\n',
                copy.TrimStart('\uFEFF').Trim().ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimEnd())
            ) + "\n"
        );

    /// <summary>Signatures of other keys are ignored, as the format asks.</summary>
    public bool IsSignedBy(VerifierKey key) =>
        Signatures.Where(signature => signature.Name == key.Name && signature.KeyId == key.Id).ToList()
            is { Count: > 0 } claimed
        && claimed.TrueForAll(signature => key.Verifies(Encoding.UTF8.GetBytes(Text), signature.Bytes));

    /// <summary>Base64 in its one standard spelling, or null.</summary>
    internal static byte[]? Decode(string text) =>
        Base64.IsValid(text) && Convert.FromBase64String(text) is var bytes && Convert.ToBase64String(bytes) == text
            ? bytes
            : null;

    private static NoteSignature Signature(string line) =>
        line.Split(' ') is ["—", var name, var encoded]
        && VerifierKey.IsName(name)
        && Decode(encoded) is { Length: > 4 } bytes
            ? new(name, Convert.ToHexStringLower(bytes, 0, 4), bytes[4..])
            : throw Malformed("a signature must be an em dash, a name and base64, with one space between them");

    private static InvalidInputException Malformed(string cause) => new("", $"This is not a signed note: {cause}.");
}

public sealed record NoteSignature(string Name, string KeyId, byte[] Bytes);
