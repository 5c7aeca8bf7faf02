namespace OccuHealth.Service.Tables.Formats;

/// <summary>Tells from its content what a file is, and gives its sheets.</summary>
internal static class FileFormat
{
    private const int SampleLength = 1 << 16;

    public static List<Sheet> SheetsOf(InputFile file, TableOptions options, Action<string> note)
    {
        var start = file.Start(SampleLength);
        if (
            PackedFile.IsZip(start)
            || start is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, _, 0, ..]
                && start is not [0x09, 0, >= 9, ..]
        )
        {
            return WorkbookRows.SheetsOf(file, note);
        }

        var encoding = TableEncoding.Of(file, start, options[TableOption.Encoding], note);
        StreamReader Open() => new(file.Open(), encoding, detectEncodingFromByteOrderMarks: true, SampleLength);
        var text = encoding.GetString(start).TrimStart('\uFEFF');
        if (string.IsNullOrWhiteSpace(text) && start.Length < SampleLength)
        {
            throw new InvalidInputException(file.Name, "The file is empty.");
        }

        if (
            text.AsSpan().TrimStart() is ['<', ..]
            && text.Contains("<tr", StringComparison.OrdinalIgnoreCase)
            && text.Contains("<table", StringComparison.OrdinalIgnoreCase)
        )
        {
            using var page = Open();
            var html =
                page.BaseStream.Length <= HtmlRows.MostMegabytes << 20
                    ? page.ReadToEnd()
                    : throw new InvalidInputException(
                        file.Name,
                        $"An HTML table may have at most {HtmlRows.MostMegabytes} MB. Save it as CSV."
                    );
            return [new Sheet(file.Name, null, sheet => new HtmlRows(sheet, html))];
        }

        if (OtherKind(start, text.TrimStart()) is { } kind)
        {
            throw new InvalidInputException(
                file.Name,
                $"This is {kind}, not a table. Use CSV, TSV, xlsx or xls, which may be inside zip or gzip."
            );
        }

        var separator = Separators.Of(text, options[TableOption.Separator]);
        return
        [
            new Sheet(file.Name, null, sheet => new TextRows(sheet, Open(), separator))
            {
                Separator = separator,
                EndsMidLine = EndsMidLine(file),
            },
        ];
    }

    private static bool EndsMidLine(InputFile file)
    {
        using var stream = file.Open();
        stream.Seek(-1, SeekOrigin.End);
        var last = stream.ReadByte();
        if (last == 0 && stream.Length > 1)
        {
            stream.Seek(-2, SeekOrigin.End);
            last = stream.ReadByte();
        }

        return last is not ('\n' or '\r');
    }

    private static string? OtherKind(byte[] start, string text) =>
        start switch
        {
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => "a PDF document",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "a picture",
            [(byte)'7', (byte)'z', 0xBC, ..]
            or [(byte)'R', (byte)'a', (byte)'r', (byte)'!', ..]
            or [0xFD, (byte)'7', (byte)'z', ..]
            or [(byte)'B', (byte)'Z', (byte)'h', ..] => "a 7z, RAR, xz or bzip2 archive",
            [_, ..] when start.Length > 262 && start.AsSpan(257).StartsWith("ustar"u8) => "a tar archive",
            _ when text.StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase)
                    || text.StartsWith("<html", StringComparison.OrdinalIgnoreCase) => "a web page",
            _ when text.StartsWith("<?xml", StringComparison.Ordinal) => "an XML document",
            _ when text.StartsWith("{\\rtf", StringComparison.Ordinal) => "an RTF document",
            _ when text.StartsWith('{') || (text.StartsWith('[') && text.AsSpan(1).TrimStart().StartsWith('{')) =>
                "a JSON document",
            _ when text.Count(character => character is < '\t' or (> '\r' and < '\u001A')) * 50 > text.Length =>
                "a binary file",
            _ => null,
        };
}
