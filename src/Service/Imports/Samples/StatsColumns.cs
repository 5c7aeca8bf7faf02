using System.Text.RegularExpressions;
using OccuHealth.Domain.Quantities;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>Which column of a plain table holds the results, and which ones qualify them.</summary>
internal sealed partial class StatsColumns
{
    public static readonly TableOption ColumnOption = new("column", "The column of results, by heading or letter.");
    public static readonly TableOption GroupOption = new("group", "Assess apart each value of this column.");

    private const int RowsLookedAt = 2000;
    private static readonly string[] ResultNames =
    [
        "result",
        "results",
        "value",
        "concentration",
        "conc",
        "exposure",
        "twa",
        "measurement",
        "x",
    ];
    private static readonly string[] DetectedNames =
    [
        "detected",
        "det",
        "detect",
        "detection",
        "is detected",
        "detect flag",
    ];
    private static readonly string[] CensoredNames =
    [
        "censored",
        "cens",
        "cen",
        "censoring",
        "is censored",
        "nd",
        "non detect",
        "bdl",
        "below lod",
    ];
    private static readonly string[] LimitNames =
    [
        "detection limit",
        "lod",
        "dl",
        "mdl",
        "loq",
        "reporting limit",
        "rl",
        "limit of detection",
    ];
    private static readonly string[] OtherNames =
    [
        "sample",
        "sample id",
        "sample no",
        "id",
        "no",
        "number",
        "index",
        "row",
        "worker",
        "worker id",
        "group",
        "seg",
        "date",
        "time",
        "year",
        "duration",
        "minutes",
        "hours",
        "oel",
        "limit",
    ];

    private readonly TableReader _table;
    private readonly List<RawRow> _rows;

    public StatsColumns(TableReader table)
    {
        _table = table;
        _rows = [.. table.Scan().Take(RowsLookedAt).Select(row => row.Copy())];
        Group = table.Chosen(GroupOption);
        Mark = table.Find([.. CensoredNames, .. DetectedNames]);
        Limit = table.Find(LimitNames);
        Flag = table.Find(["flag", "qualifier", "lab flag", "lab qualifier"])
            ?? Holding(cell => cell is "<" or ">" or "=");
        Unit = table.Find(["unit", "units"]) ?? Holding(IsUnit);
        Substance = table.Find(["substance", "analyte", "agent", "chemical", "compound"]);
        var numeric = table
            .Columns.Where(column =>
                column != Group && column != Mark && column != Limit && !column.Is(OtherNames) && HoldsResults(column)
            )
            .ToList();
        Result = table.Chosen(ColumnOption)
            ?? Choose(numeric.Count > 1 ? numeric.FindAll(column => column.Heading.Length > 0) : numeric);

        // A table may give its results twice, censored and as measured. The marks are then about the column before
        // them.
        if (
            Mark is not null
            && numeric.Find(column => column.Index == Mark.Index - 1) is { } owner
            && owner != Result
            && AreTwins(owner, Result)
            && _rows.Any(row => row[owner.Index] != row[Result.Index])
        )
        {
            table.File.Note($"Column {Mark} is about column {owner}, and was not used.");
            Mark = null;
        }
        else if (Mark is not null)
        {
            table.File.Note($"Column {Mark} tells which results are non-detects.");
        }
    }

    public Column Result { get; }

    public Column? Group { get; }

    public Column? Mark { get; }

    public Column? Limit { get; }

    public Column? Flag { get; }

    public Column? Unit { get; }

    public Column? Substance { get; }

    /// <summary>
    /// The table under the last row of words before the results; or, without such a row, from the first row.
    /// </summary>
    public static TableReader Open(TableFile file)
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
        if (sheets is not [var (only, rows)])
        {
            throw new InvalidInputException(
                file.Name,
                sheets.Count == 0
                    ? "The file holds no results. Give one a row, such as 0.04 or <0.01."
                    : $"Several sheets hold numbers: {Wording.Some(sheets.Select(each => each.Sheet.Name!))}. "
                        + $"{TableOption.Sheet.Advice}"
            );
        }

        var width = rows.Where(IsData).CountBy(row => row.Cells.Count).MaxBy(same => same.Value).Key;
        var above = rows.TakeWhile(row => !IsData(row) || row.Cells.Count < width)
            .Where(row => !IsData(row) && row.Cells.Count >= width && !row.Cells.Any(IsUnit))
            .ToList();
        var header = width == 1 ? above.LastOrDefault() : above.MaxBy(row => row.Cells.Count(cell => cell.Length > 0));
        return file.Under(
            only,
            header
                ?? new(
                    rows.First(IsData).Number - 1,
                    [.. Enumerable.Range(0, width).Select(index => $"column {index + 1}")]
                )
        );
    }

    /// <summary>Whether a cell of the mark column says non-detect. Null if it is neither yes nor no.</summary>
    public bool? SaysNonDetect(string cell) =>
        cell.ToUpperInvariant() switch
        {
            "<" or "ND" or "LEFT" or "BELOW" => true,
            "1" or "TRUE" or "T" or "YES" or "Y" => Mark!.Is(CensoredNames),
            "0" or "FALSE" or "F" or "NO" or "N" => !Mark!.Is(CensoredNames),
            "" or "=" when Mark!.Is(CensoredNames) => false,
            _ => null,
        };

    private static bool IsData(RawRow row) => row.Cells.Any(ResultLike().IsMatch);

    private static bool IsUnit(string cell) =>
        cell.Length > 0 && Concentration.Dimension.Find(cell.Trim('(', ')', '[', ']')) is not null;

    private Column? Holding(Func<string, bool> kind) =>
        _table.Columns.FirstOrDefault(column =>
            _rows.Select(row => row[column.Index]).Where(cell => cell.Length > 0).ToList() is [_, ..] cells
            && cells.All(kind)
        );

    private bool HoldsResults(Column column) =>
        _rows.Select(row => row[column.Index]).Where(cell => !NumberText.IsMissing(cell)).ToList() is var cells
        && cells.Count(ResultLike().IsMatch) * 2 > cells.Count;

    private bool AreTwins(Column a, Column b) =>
        _rows.All(row => row[a.Index] == row[b.Index] || (Mark is not null && SaysNonDetect(row[Mark.Index]) == true));

    private Column Choose(List<Column> numeric)
    {
        var chosen =
            numeric is [var only] ? only
            : numeric.Find(column => column.Index == Mark?.Index - 1) is { } marked
            && numeric.All(column => AreTwins(marked, column))
                ? marked
            : numeric.FindAll(column => column.Is(ResultNames)) is [var named] ? named
            : throw new InvalidInputException(
                _table.File.Name,
                numeric.Count == 0
                    ? $"No column looks like results. {ColumnOption.Advice}"
                    : $"Columns {Wording.Some(numeric.Select(column => column.ToString()))} could "
                        + $"each be the results. "
                        + $"{ColumnOption.Advice} If it is one column with decimal commas, set --separator to none."
            );
        if (numeric.Count > 1)
        {
            _table.File.Note(
                $"The results were taken from column {chosen}, not from "
                    + $"{Wording.Some(numeric.Where(column => column != chosen).Select(column => column.ToString()))}. "
                    + $"--column chooses another."
            );
        }

        return chosen;
    }

    [GeneratedRegex(
        @"^(?:(?:ND)?[ (]*[<>≤≥＜＞]?=?\s*[-−+]?[.,]?\d[\d.,\s]*(?:e[-+]?\d+)?\)?\s*(?:pp[mb]v?|[mµμu]?g/m[3³]|[UJBE]{1,2})?|n\.?d\.?|bdl|<\s*(?:lo[dq]|m?dl)|not detected)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ResultLike();
}
