using System.Buffers.Binary;
using System.IO.Compression;

namespace OccuHealth.Service.Tables.Formats;

/// <summary>Takes a table out of zip and gzip wrappers.</summary>
internal static class PackedFile
{
    private const int MostUnpackedMegabytes = 256;
    private const int MostWorkbookMegabytes = 1024;
    private const int MostWrappers = 3;
    private const int ShortestGzip = 20;

    public static bool IsZip(ReadOnlySpan<byte> start) =>
        start is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>The file inside any wrappers. An xlsx workbook, which is a zip too, stays as it is.</summary>
    public static InputFile Unwrap(
        InputFile file,
        TableOptions options,
        Func<string, bool>? isWanted,
        Action<string> note
    )
    {
        for (var wrappers = 0; wrappers <= MostWrappers; wrappers++)
        {
            var start = file.Start(4);
            var inner =
                start is [0x1F, 0x8B, ..] ? Refusal.IfDamaged(file.Name, "gzip file", () => FromGzip(file))
                : IsZip(start)
                    ? Refusal.IfDamaged(file.Name, "zip archive or workbook", () =>
                        FromZip(file, options[TableOption.Entry], isWanted, note)
                    )
                : null;
            if (inner is null)
            {
                return file;
            }

            file = inner;
        }

        throw new InvalidInputException(
            file.Name,
            $"The file is packed more than {MostWrappers} times over. Unpack it first."
        );
    }

    private static InputFile FromGzip(InputFile file)
    {
        using var packed = file.Open();
        using var gzip = new GZipStream(packed, CompressionMode.Decompress);
        var bytes = Unpack(file.Name, gzip);

        // GZipStream ends quietly on a cut-off file. A whole one ends with the length of its last member (RFC 1952).
        Span<byte> length = stackalloc byte[4];
        packed.Seek(-4, SeekOrigin.End);
        packed.ReadExactly(length);
        var last = BinaryPrimitives.ReadUInt32LittleEndian(length);
        return packed.Length >= ShortestGzip && last <= bytes.Count
            ? InputFile.FromBytes(file.Name, bytes)
            : throw Refusal.Damaged(file.Name, "gzip file");
    }

    private static InputFile? FromZip(InputFile file, string? stated, Func<string, bool>? isWanted, Action<string> note)
    {
        using var packed = file.Open();
        using var zip = new ZipArchive(packed);
        if (
            zip.Entries.Any(entry =>
                entry.FullName.Replace('\\', '/').StartsWith("xl/workbook", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            return zip.Entries.Sum(entry => (double)entry.Length) <= MostWorkbookMegabytes << 20
                ? null
                : throw TooLarge(file.Name, MostWorkbookMegabytes);
        }

        if (zip.GetEntry("[Content_Types].xml") is not null || zip.GetEntry("mimetype") is not null)
        {
            throw new InvalidInputException(
                file.Name,
                "This is an OpenDocument file or an Office document other than a workbook. "
                    + "Save the table as xlsx or CSV."
            );
        }

        // A Mac adds hidden files of its own to an archive.
        var entries = zip.Entries.Where(entry => entry.Name.Length > 0 && entry.Name[0] != '.').ToList();
        var chosen = Choose(file.Name, entries, stated, isWanted);
        if (chosen.IsEncrypted)
        {
            throw new InvalidInputException(file.Name, "The archive is protected by a password. Unpack it first.");
        }

        if (entries.Count > 1 && stated is null)
        {
            note($"Read {Wording.Quote(chosen.FullName)}, one of {entries.Count} files in the archive.");
        }

        using var content =
            chosen.Length <= MostUnpackedMegabytes << 20
                ? chosen.Open()
                : throw TooLarge(file.Name, MostUnpackedMegabytes);
        var bytes = Unpack(file.Name, content);
        return System.IO.Hashing.Crc32.HashToUInt32(bytes) == chosen.Crc32
            ? InputFile.FromBytes($"{file.Name}/{chosen.FullName}", bytes)
            : throw Refusal.Damaged(file.Name, "zip archive");
    }

    private static ZipArchiveEntry Choose(
        string name,
        List<ZipArchiveEntry> entries,
        string? stated,
        Func<string, bool>? isWanted
    )
    {
        if (entries.Count <= 1 && (stated is null || entries.Count == 0))
        {
            return entries.FirstOrDefault() ?? throw new InvalidInputException(name, "The archive is empty.");
        }

        var names = entries.Select(entry => entry.FullName);
        if (stated is not null)
        {
            return entries.Find(entry => entry.FullName == stated)
                ?? Only(entries, entry => entry.Equals(stated, StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException(
                    name,
                    $"The archive has no single file {Wording.Quote(stated)}. It holds {Wording.Some(names)}."
                );
        }

        return Only(entries, isWanted ?? (_ => false))
            ?? Only(entries, MayBeTable)
            ?? throw new InvalidInputException(
                name,
                $"The archive holds several files: {Wording.Some(names)}. {TableOption.Entry.Advice}"
            );
    }

    private static ZipArchiveEntry? Only(List<ZipArchiveEntry> entries, Func<string, bool> matches) =>
        entries.FindAll(entry => matches(entry.Name)) is [var only] ? only : null;

    private static bool MayBeTable(string name) =>
        Path.GetFileNameWithoutExtension(name).ToLowerInvariant() is not ("readme" or "license" or "licence")
        && Path.GetExtension(name).ToLowerInvariant() is not (".pdf" or ".md" or ".png" or ".jpg" or ".docx" or ".db");

    private static ArraySegment<byte> Unpack(string name, Stream content)
    {
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int read; (read = content.Read(block)) > 0; )
        {
            if (bytes.Length + read > MostUnpackedMegabytes << 20)
            {
                throw TooLarge(name, MostUnpackedMegabytes);
            }

            bytes.Write(block, 0, read);
        }

        return new(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static InvalidInputException TooLarge(string name, int megabytes) =>
        new InvalidInputException(
            name,
            $"The file unpacks to more than the limit of {megabytes} MB. Unpack it to CSV first, or split it."
        );
}
