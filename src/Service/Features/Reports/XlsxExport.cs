using System.Globalization;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Security;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace OccuHealth.Service.Reports;

/// <summary>
/// Streams plain sheets as xlsx (ECMA-376). ClosedXML would hold every cell in memory, and round to 15 digits.
/// </summary>
internal static partial class XlsxExport
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private const int LongestText = 32_767;

    // Style 1 is a heading. Style 2 keeps text that looks like a formula as text, even when its cell is edited.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
        <fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders>
        <cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/><xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/></cellXfs>
        <cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>
        """;

    public static async Task WriteAsync(IReadOnlyList<ExportSheet> sheets, PipeWriter output, CancellationToken cancel)
    {
        // Disposed only on success, so that half a workbook does not open as a whole one.
        var zip = new ZipArchive(new PipeBuffer(output), ZipArchiveMode.Create);
        StreamWriter Open(string name) => new(zip.CreateEntry(name, CompressionLevel.Fastest).Open());
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Count).Select(part));
        (string Name, string Xml)[] parts =
        [
            (
                "[Content_Types].xml",
                $"""<Types xmlns="{Schemas}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/>{Each(n => $"<Override PartName=\"/xl/worksheets/sheet{n}.xml\" ContentType=\"{Types}.worksheet+xml\"/>")}</Types>"""
            ),
            ("_rels/.rels", Related(Relation("book", "officeDocument", "xl/workbook.xml"))),
            (
                "xl/_rels/workbook.xml.rels",
                Related(
                    Relation("styles", "styles", "styles.xml")
                        + Each(n => Relation($"sheet{n}", "worksheet", $"worksheets/sheet{n}.xml"))
                )
            ),
            (
                "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><bookViews><workbookView/></bookViews><sheets>{Each(n => $"<sheet name=\"{sheets[n - 1].Name}\" sheetId=\"{n}\" r:id=\"sheet{n}\"/>")}</sheets></workbook>"""
            ),
            ("xl/styles.xml", Styles),
        ];
        foreach (var (name, xml) in parts)
        {
            using var part = Open(name);
            part.Write(xml);
        }

        foreach (var (index, sheet) in sheets.Index())
        {
            using var part = Open($"xl/worksheets/sheet{index + 1}.xml");
            part.Write(
                $"""<worksheet xmlns="{Main}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>"""
            );
            part.Write(
                $"""<cols><col min="1" max="{sheet.Columns.Count}" width="36" customWidth="1"/></cols><sheetData>{Row(1, sheet.Columns)}"""
            );
            var number = 1;
            await foreach (var row in sheet.Rows.WithCancellation(cancel))
            {
                part.Write(Row(++number, row));
                await output.FlushAsync(cancel);
            }

            part.Write("</sheetData></worksheet>");
        }

        zip.Dispose();
        await output.FlushAsync(cancel);
    }

    private static string Related(string relations) =>
        $"""<Relationships xmlns="{Schemas}/package/2006/relationships">{relations}</Relationships>""";

    private static string Relation(string id, string type, string target) =>
        $"""<Relationship Id="{id}" Type="{Relations}/{type}" Target="{target}"/>""";

    private static string Row(int row, IEnumerable<object?> values) =>
        $"<row "
        + $"r=\"{row}\">{string.Concat(values.Select((value, column) => Cell($"{XLHelper.GetColumnLetterFromNumber(column + 1)}{row}", value, row == 1)))}</row>";

    private static string Cell(string address, object? value, bool heading) =>
        value switch
        {
            double number => string.Create(CultureInfo.InvariantCulture, $"<c r=\"{address}\"><v>{number:R}</v></c>"),
            string { Length: > 0 } text => $"<c r=\"{address}\" t=\"inlineStr\" "
                + $"s=\"{(heading ? 1 : ExportSheet.LooksLikeFormula(text) ? 2 : 0)}\"><is><t "
                + $"xml:space=\"preserve\">{Escaped(text)}</t></is></c>",
            _ => "",
        };

    private static string Escaped(string text)
    {
        var fitted =
            text.Length > LongestText
                ? $"{text[..(LongestText - (char.IsHighSurrogate(text[LongestText - 2]) ? 2 : 1))]}…"
                : text;
        return Unwritable().Replace(SecurityElement.Escape(fitted), found => $"_x{(int)found.Value[0]:X4}_");
    }

    // What XML cannot hold, and an underscore that would be read as the start of such an escape.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();
}
