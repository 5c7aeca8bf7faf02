using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace OccuHealth.Service.Tables.Formats;

internal static class TableEncoding
{
    public static Encoding Of(InputFile file, byte[] start, string? stated, Action<string> note)
    {
        Encoding? marked = start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        if ((marked ?? (stated is null ? Utf16(start) : Named(stated))) is { } known)
        {
            return known;
        }

        if (IsUtf8(file))
        {
            return Encoding.UTF8;
        }

        note(
            $"The text is not UTF-8 and was read as Windows-1252. "
                + $"If letters look wrong, set the option --{TableOption.Encoding.Name}."
        );
        return Named("windows-1252");
    }

    private static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var bare = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(bare, CultureInfo.InvariantCulture, out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                TableOption.Encoding.Name,
                $"{Wording.Quote(name)} is not a known encoding. Use a name such as utf-8, utf-16 or windows-1250."
            );
        }
    }

    /// <summary>In UTF-16, every digit and separator has a zero byte on the same side.</summary>
    private static Encoding? Utf16(byte[] start)
    {
        var even = start.Where((value, index) => value == 0 && index % 2 == 0).Count();
        var odd = start.AsSpan().Count((byte)0) - even;
        if (Math.Abs(odd - even) * 8 <= start.Length)
        {
            return null;
        }

        if (odd > even)
        {
            return Encoding.Unicode;
        }

        return Encoding.BigEndianUnicode;
    }

    /// <summary>Judged on the whole file, since its only µ may be in the last row.</summary>
    private static bool IsUtf8(InputFile file)
    {
        using var stream = file.Open();
        var bytes = new byte[1 << 15];
        var characters = new char[bytes.Length];
        for (int kept = 0, read = 1; read > 0; )
        {
            read = stream.Read(bytes.AsSpan(kept));
            var block = bytes.AsSpan(0, kept + read);
            if (
                Utf8.ToUtf16(
                    block,
                    characters,
                    out var used,
                    out _,
                    replaceInvalidSequences: false,
                    isFinalBlock: read == 0
                ) == OperationStatus.InvalidData
            )
            {
                return false;
            }

            block[used..].CopyTo(bytes);
            kept = block.Length - used;
        }

        return true;
    }
}
