using System.Security.Cryptography;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Projects;

/// <param name="Sha256">In lower-case hex.</param>
/// <param name="Name">The name that it was sent under.</param>
/// <param name="Size">In bytes.</param>
public sealed record FileReference(string Sha256, string Name, long Size)
{
    /// <summary>Some browsers send the file's folders too; only its own name is kept.</summary>
    public static FileReference Of(byte[] content, string name)
    {
        var own = name[(name.LastIndexOfAny(['/', '\\']) + 1)..].Trim();
        return PlainText.IdFault(own) is null
            ? new(Convert.ToHexStringLower(SHA256.HashData(content)), own, content.Length)
            : throw new InvalidInputException(
                "name",
                $"Give the file a name of 1 to {PlainText.MaxIdLength} printable characters on one line."
            );
    }
}
