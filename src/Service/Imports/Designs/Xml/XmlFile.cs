using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using OccuHealth.Domain.Documents;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Xml;

/// <summary>
/// Reads XML, plain or zipped, within limits and with DTDs and external entities off. Namespaces are dropped.
/// </summary>
internal static partial class XmlFile
{
    public const int MostMegabytes = 128;
    public const int MostDepth = 200;
    public const int MostElements = 3_000_000;
    private const int MostBytes = MostMegabytes << 20;
    private const int StartBytes = 1 << 16;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreWhitespace = true,
        IgnoreComments = true,
        CheckCharacters = false,
    };

    /// <summary>
    /// The start of the XML from its root element's name on, even of a damaged file. Empty for what is not XML.
    /// </summary>
    public static string Opening(InputFile file)
    {
        try
        {
            return OpeningOf(Decode(Read(file, StartBytes)));
        }
        catch (InvalidDataException)
        {
            return "";
        }
    }

    /// <param name="file">The file.</param>
    /// <param name="title">What it should be, such as "a DWSIM flowsheet".</param>
    /// <param name="roots">The root elements that such a file has.</param>
    public static XElement Load(InputFile file, string title, params string[] roots)
    {
        var text = Decode(Whole(file)).TrimStart().TrimEnd('\0', '\u001a');
        if (OpeningOf(text).Length == 0)
        {
            var kind =
                text.Length == 0 ? "empty"
                : text.StartsWith("%PDF", StringComparison.Ordinal) ? "a PDF"
                : text[0] == '<' ? "cut off before its first element"
                : "not XML";
            throw new InvalidInputException(file.Name, $"The file is {kind}, so it is not {title}.");
        }

        try
        {
            CheckLimits(file, text);
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            var root = XElement.Load(reader);
            foreach (var element in root.DescendantsAndSelf())
            {
                element.Name = element.Name.LocalName;
            }

            return roots.Contains(root.Name.LocalName)
                ? root
                : throw new InvalidInputException(
                    file.Name,
                    $"This is XML of another kind, not {title}: its root element is "
                        + $"{Wording.Quote(root.Name.LocalName)}, not {string.Join(" or ", roots)}."
                );
        }
        catch (XmlException error)
        {
            var root = OpeningOf(text).Split([' ', '>', '/', '\r', '\n', '\t'], 2)[0];
            var cause =
                text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                    ? $"The file has a DTD (DOCTYPE), which is not read and which {title} does not need. Remove it."
                : !text.Contains(root + ">", StringComparison.Ordinal)
                || text.LastIndexOf(root + ">", StringComparison.Ordinal)
                    <= text.IndexOf(root, StringComparison.Ordinal)
                    ? "The file is cut off: its XML ends before it is complete. Export or copy it again."
                : $"The XML is damaged: {error.Message}";
            throw new InvalidInputException(file.Name, cause, error.LineNumber > 0 ? error.LineNumber : null);
        }
    }

    /// <summary>Text on one line, or null when it is blank.</summary>
    public static string? Tidy(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        if (Blanks().Replace(text, " ").Trim() is { Length: > 0 } tidy)
        {
            return tidy;
        }

        return null;
    }

    private static byte[] Whole(InputFile file)
    {
        try
        {
            using var stream = file.Open();
            return stream.Length <= MostBytes && Read(file, MostBytes + 1) is { Length: <= MostBytes } bytes
                ? bytes
                : throw new InvalidInputException(
                    file.Name,
                    $"The file, or the XML packed in it, is larger than the limit of {MostMegabytes} MB."
                );
        }
        catch (InvalidDataException)
        {
            throw new InvalidInputException(
                file.Name,
                "The zip archive is cut off, damaged or protected by a password. "
                    + "Save or copy it again, without a password."
            );
        }
    }

    private static byte[] Read(InputFile file, int most)
    {
        using var stream = file.Open();
        if (file.Start(2) is not [(byte)'P', (byte)'K'])
        {
            return Take(stream, stream.Length, most);
        }

        using var zip = new ZipArchive(stream);
        var entries = zip
            .Entries.Where(entry =>
                entry.Name.EndsWith("xml", StringComparison.OrdinalIgnoreCase)
                && !entry.Name.StartsWith("._", StringComparison.Ordinal)
            )
            .ToList();
        if (entries is not [var only])
        {
            return most == StartBytes
                ? []
                : throw new InvalidInputException(
                    file.Name,
                    $"This zip archive or workbook holds {Wording.Count(entries.Count, "XML file")}, "
                        + $"where exactly one is expected."
                );
        }

        using var packed = only.Open();
        return Take(packed, only.Length, most);
    }

    private static byte[] Take(Stream stream, long length, int most)
    {
        var bytes = new byte[Math.Clamp(length, 0, most)];
        Array.Resize(ref bytes, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        return bytes;
    }

    // The bytes outrank the declaration, which editors leave as it was when they save in another encoding.
    private static string Decode(byte[] bytes)
    {
        var declared = Declaration()
            .Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 200)))
            .Groups[1]
            .Value;
        var encoding = TextEncoding.Detect(bytes)
            ?? CodePagesEncodingProvider.Instance.GetEncoding(declared)
            ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }

    private static string OpeningOf(string text)
    {
        var start = text[..Math.Min(text.Length, StartBytes)].TrimStart();
        return start.StartsWith('<') && FirstElement().Match(Comments().Replace(start, "")) is { Success: true } root
            ? root.Groups[1].Value
            : "";
    }

    private static void CheckLimits(InputFile file, string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Settings);
        for (var elements = 0; reader.Read(); )
        {
            elements += reader.NodeType == XmlNodeType.Element ? 1 : 0;
            if (reader.Depth > MostDepth || elements > MostElements)
            {
                throw new InvalidInputException(
                    file.Name,
                    reader.Depth > MostDepth
                        ? $"The XML is nested deeper than the limit of {MostDepth} levels."
                        : $"The XML has more than the limit of {Wording.Count(MostElements, "element")}."
                );
            }
        }
    }

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    [GeneratedRegex("""encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Comments();

    [GeneratedRegex(@"<(?:[\w.-]+:)?([A-Za-z_].*)", RegexOptions.Singleline)]
    private static partial Regex FirstElement();
}
