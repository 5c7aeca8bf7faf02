using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>Finds the table of results in a file.</summary>
internal static class SampleTable
{
    public const int RowsLookedAt = 2000;

    public static TableReader Open(TableFile file, SampleHeadings headings) =>
        file.Find(row => headings.IsHeader(row, stated: true)) ?? ByContent(file);

    /// <summary>
    /// The table under the last row of words before the results; or, without such a row, from the first row.
    /// </summary>
    public static TableReader ByContent(TableFile file)
    {
        if (file.Options[TableOption.HeaderRow] is not null)
        {
            return file.Find(_ => true)
                ?? throw new InvalidInputException(file.Name, "The stated header row is empty.");
        }

        var sheets = file
            .Sheets.Where(sheet => !sheet.IsHidden || file.Sheets.Count == 1)
            .Select(sheet =>
                (
                    Sheet: sheet,
                    Rows: sheet
                        .Top(RowsLookedAt)
                        .Where(row => row.Cells.Count > 0 && row[0] is not ['#', _, ..])
                        .ToList()
                )
            )
            .Where(each => each.Rows.Any(IsData))
            .ToList();
        if (sheets.Count == 0)
        {
            throw new InvalidInputException(
                file.Name,
                "The file holds no results. Give one a row, such as 0.04 or <0.01."
            );
        }

        if (sheets is not [var (only, rows)])
        {
            var names = sheets.ConvertAll(each => each.Sheet.Name!);
            throw Questions.With(
                new(file.Name, $"Several sheets hold numbers: {Wording.Some(names)}. {TableOption.Sheet.Advice}"),
                TableOption.Sheet,
                names
            );
        }

        var width = rows.Where(IsData).CountBy(row => row.Cells.Count).MaxBy(same => same.Value).Key;
        var above = rows.TakeWhile(row => !IsData(row) || row.Cells.Count < width)
            .Where(row => !IsData(row) && row.Cells.Count >= width && (width == 1 || !IsUnits(row)))
            .ToList();
        var header =
            width == 1
                ? above.LastOrDefault(row => !IsUnits(row)) ?? above.LastOrDefault()
                : above.MaxBy(row => row.Cells.Count(cell => cell.Length > 0));
        return file.Under(
            only,
            header
                ?? new(
                    rows.First(IsData).Number - 1,
                    [.. Enumerable.Range(0, width).Select(index => $"column {index + 1}")]
                )
        );
    }

    private static bool IsData(RawRow row) => row.Cells.Any(ResultCell.LooksLike);

    private static bool IsUnits(RawRow row) =>
        row.Cells.Any(cell =>
            cell.Length > 0 && Concentration.Dimension.Find(cell.Trim('(', ')', '[', ']')) is not null
        );
}
