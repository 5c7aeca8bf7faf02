using System.Text;
using System.Text.Unicode;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Documents;

/// <summary>Turns the bytes of a YAML or JSON file into a document, however an editor saved them.</summary>
public static class DocumentText
{
    public static Node Parse(ReadOnlySpan<byte> bytes) => Parse(Decode(bytes));

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (TextEncoding.Detect(bytes) is { } encoding)
        {
            return encoding.GetString(bytes);
        }

        // A code page cannot be told from the bytes, and a wrong guess would be stored for good.
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        throw new InvalidInputException(
            "",
            $"The file is not UTF-8 or UTF-16 text (byte 0x{bytes[valid]:X2}). Save it as UTF-8.",
            bytes[..valid].Count((byte)'\n') + 1
        );
    }

    public static Node Parse(string text)
    {
        text = text.TrimStart('\uFEFF').TrimEnd('\u001A');
        var document = text.AsSpan().TrimStart() is ['{' or '[', ..] or ['/', '/' or '*', ..]
            ? ParseJsonOrFlowYaml(text)
            : YamlText.Parse(text);
        return document is NullNode
            ? throw new InvalidInputException("", "The file is empty. A study starts with its name and stage.", 1)
            : document;
    }

    private static Node ParseJsonOrFlowYaml(string text)
    {
        try
        {
            return JsonText.Parse(Encoding.UTF8.GetBytes(text));
        }
        catch (InvalidInputException)
            when (text.AsSpan().TrimStart()[1..].TrimStart() is not (['"' or '{' or '[' or '/' or '*', ..] or []))
        {
            return YamlText.Parse(text);
        }
    }
}
