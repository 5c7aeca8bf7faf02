namespace OccuHealth.Service.Reports;

/// <summary>
/// A table for a spreadsheet program, fetched as it is written. A value is text, a double, or null for none.
/// </summary>
internal sealed record ExportSheet(string Name, IReadOnlyList<string> Columns, IAsyncEnumerable<object?[]> Rows)
{
    /// <summary>Whether a spreadsheet program could take this text for a formula.</summary>
    public static bool LooksLikeFormula(string text) =>
        text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
}
