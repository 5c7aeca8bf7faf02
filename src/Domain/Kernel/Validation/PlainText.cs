using System.Buffers;
using System.Text;

namespace OccuHealth.Domain.Validation;

/// <summary>
/// What may be stored as text. PostgreSQL refuses NUL, and control characters can rewrite a terminal.
/// </summary>
public static class PlainText
{
    public const int MaxIdLength = 200;
    public const int MaxLength = 10_000;

    /// <returns>What is wrong with the text, or null.</returns>
    public static string? Fault(string text, int maxLength = MaxLength)
    {
        if (text.Length > maxLength)
        {
            return $"The text has {text.Length} characters; at most {maxLength} are allowed.";
        }

        for (var rest = text.AsSpan(); rest.ContainsAnyExceptInRange(' ', '~'); )
        {
            if (
                Rune.DecodeFromUtf16(rest, out var rune, out var length) != OperationStatus.Done
                || (Rune.IsControl(rune) && rune.Value is not ('\n' or '\r' or '\t'))
            )
            {
                return $"The text holds the unprintable character U+{(int)rest[0]:X4}. Remove it.";
            }

            rest = rest[length..];
        }

        return null;
    }

    public static string? IdFault(string id)
    {
        if (string.IsNullOrWhiteSpace(id))
        {
            return "An id must not be blank.";
        }

        if (id.AsSpan().ContainsAny('\n', '\r', '\t'))
        {
            return "An id must be on one line, without tabs.";
        }

        if (id.AsSpan().Trim().Length != id.Length)
        {
            return "An id must not start or end with a space.";
        }

        return Fault(id, MaxIdLength);
    }
}
