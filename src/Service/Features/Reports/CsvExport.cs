using System.Globalization;
using System.IO.Pipelines;
using System.Text;

namespace OccuHealth.Service.Reports;

/// <summary>RFC 4180 in UTF-8, with the byte order mark by which Excel knows it.</summary>
internal static class CsvExport
{
    public const string MediaType = "text/csv";

    public static async Task WriteAsync(ExportSheet sheet, PipeWriter output, CancellationToken cancel)
    {
        Encoding.UTF8.GetBytes($"\uFEFF{Line(sheet.Columns)}", output);
        await foreach (var row in sheet.Rows.WithCancellation(cancel))
        {
            Encoding.UTF8.GetBytes(Line(row), output);
            await output.FlushAsync(cancel);
        }

        await output.FlushAsync(cancel);
    }

    private static string Line(IEnumerable<object?> values) => string.Join(',', values.Select(Field)) + "\r\n";

    // Text is always quoted, so that no separator in it starts a cell.
    private static string Field(object? value) =>
        value switch
        {
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            string { Length: > 0 } text =>
                $"\"{(ExportSheet.LooksLikeFormula(text) ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
            _ => "",
        };
}
