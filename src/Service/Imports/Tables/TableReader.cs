using System.Text.RegularExpressions;
using OccuHealth.Service.Tables.Formats;

namespace OccuHealth.Service.Tables;

/// <summary>Streams the data rows under a header, and accounts for the other rows.</summary>
public sealed partial class TableReader : IDisposable
{
    private readonly RawRow _header;
    private int? _unitsRow;
    private readonly int _firstHeading;
    private readonly int _width;
    private string[] _units = [];
    private bool _mayBeShort;

    internal TableReader(TableFile file, Sheet sheet, RawRow header)
    {
        File = file;
        _header = header;
        _width = header.Cells.Count;
        _firstHeading = header.Cells.TakeWhile(cell => cell.Length == 0).Count();
        using (var ahead = sheet.Read())
        {
            bool more;
            while ((more = ahead.Next()) && (ahead.Number <= header.Number || ahead.FilledCount == 0))
            {
                // Unnamed columns at the header's end still belong to the table.
                _width = ahead.Number == header.Number ? Math.Max(_width, ahead.Count) : _width;
            }

            if (
                more
                && ahead.Copy() is var below
                && below.Cells.Any(UnitLike().IsMatch)
                && !below.Cells.Any(ValueLike().IsMatch)
            )
            {
                _unitsRow = below.Number;
                _units = [.. below.Cells];
            }
        }

        Columns =
        [
            .. header.Cells.Select(
                (heading, index) =>
                    new Column(
                        index,
                        heading,
                        _units.ElementAtOrDefault(index)?.Trim('#', ' ', '(', ')', '[', ']') is { Length: > 0 } unit
                            ? unit
                            : null
                    )
            ),
        ];
        Row = sheet.Read();
    }

    public TableFile File { get; }

    public IReadOnlyList<Column> Columns { get; private set; }

    /// <summary>The current row.</summary>
    public RowReader Row { get; }

    public SkippedRows Skipped { get; } = new();

    public ReadOnlySpan<char> this[Column column] => Row[column.Index];

    /// <summary>
    /// The column with one of the aliases, or null. Several are refused, naming the caller's option that chooses, if it
    /// has one.
    /// </summary>
    public Column? Find(IReadOnlyList<string> aliases, TableOption? chooser = null) =>
        Columns.Where(column => column.Is(aliases)).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new InvalidInputException(
                $"{Row.Sheet.Place}, row {_header.Number}",
                $"Columns {Wording.Some(several.Select(column => column.ToString()))} could each be "
                    + $"{Wording.Quote(aliases[0])}. {chooser?.Advice ?? "Rename or remove all but one."}"
            ),
        };

    /// <summary>
    /// The column that an option names by its heading or its letter, or null when the option is not given.
    /// </summary>
    public Column? Chosen(TableOption option) =>
        File.Options[option] is not { } name
            ? null
            : (Columns.Where(column => column.Heading == name).ToList() is [var exact] ? exact : Find([name], option))
                ?? Columns.FirstOrDefault(column => column.Letter.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException(
                    option.Name,
                    $"There is no column {Wording.Quote(name)}. "
                        + $"{Wording.Remedy(name, Columns.Select(column => column.Heading))}"
                );

    public NumberColumn Numbers(Column column) => new(this, column);

    /// <summary>Reads a column of dates and times, or a column of dates with one of times of day.</summary>
    public TimeColumn Times(Column date, Column? time = null) => new(this, date, time);

    /// <summary>Says that the row under the header, which looked like units, is the first of the data.</summary>
    public void ReadUnitsAsData()
    {
        _unitsRow = _header.Number;
        _units = [];
        Columns = [.. Columns.Select(column => column with { UnitBelow = null })];
    }

    /// <summary>Moves to the next data row.</summary>
    public bool Next()
    {
        while (Row.Next())
        {
            if (Row.Number == _header.Number || Row.Number == _unitsRow)
            {
                continue;
            }

            if (ReasonToSkip(Row) is { } reason)
            {
                Skip(reason);
                continue;
            }

            return Row.Count == _width || Row.Sheet.Separator is null || CheckWidth();
        }

        return false;
    }

    /// <summary>Records that the current row gave no record.</summary>
    public void Skip(string reason) => Skipped.Add(reason, Row.Number);

    public InvalidInputException Error(Column column, string message) => Row.Error(column, message);

    public void Dispose() => Row.Dispose();

    /// <summary>A second pass over the data rows, to settle what one cell leaves open.</summary>
    internal IEnumerable<RowReader> Scan()
    {
        using var rows = Row.Sheet.Read();
        while (rows.Next())
        {
            if (rows.Number != _header.Number && rows.Number != _unitsRow && ReasonToSkip(rows) is null)
            {
                yield return rows;
            }
        }
    }

    private string? ReasonToSkip(RowReader row)
    {
        var first = row[0];
        if (first.IsEmpty && row.FilledCount == 0)
        {
            return "empty";
        }

        if (row.Number < _header.Number)
        {
            return "above the header";
        }

        if (Repeats(row, _header.Cells) || (_units.Length > 0 && Repeats(row, _units)))
        {
            return "repeats the header";
        }

        if (first is ['#', ..] && IsComment(row))
        {
            return "comment";
        }

        if (first is "\u001A")
        {
            return "empty";
        }

        return null;
    }

    // "#12" may be a sample's number and "#N/A" a failed formula, so a row as wide as the table is a comment only by
    // its look.
    private bool IsComment(RowReader row) =>
        row.FilledCount == 1
        || row[0] is ['#', ' ' or '#', ..]
        || (row.Sheet.Separator is not null && row.Count < _header.Cells.Count)
        || (row[0] is "#" && row.Sheet.Separator is Separators.Spaces or Separators.WideSpaces);

    private bool Repeats(RowReader row, IReadOnlyList<string> cells)
    {
        for (var column = _firstHeading; column < cells.Count; column++)
        {
            if (
                !row[column]
                    .TrimStart("#\uFEFF ")
                    .Equals(cells[column].AsSpan().TrimStart("# "), StringComparison.OrdinalIgnoreCase)
            )
            {
                return false;
            }
        }

        return _firstHeading < cells.Count;
    }

    /// <summary>Refuses a row of text whose cells cannot be matched to the headings.</summary>
    private bool CheckWidth()
    {
        var isSpaced = Row.Sheet.Separator is Separators.Spaces or Separators.WideSpaces;
        var width = isSpaced ? _header.Cells.Count : _width;
        if (Row.FilledCount > width || (isSpaced && Row.Count < width))
        {
            throw Row.Error(
                $"The row has {Wording.Count(Row.FilledCount, "cell")} under "
                    + $"{Wording.Count(width, "heading")}, so its columns cannot be told apart. "
                    + $"Put quotes around a cell that holds the separator, "
                    + $"or set the option --{TableOption.Separator.Name}."
            );
        }

        if (Row.Count < _header.Cells.Count && Row.Sheet.EndsMidLine && IsLastAfterFullRows())
        {
            throw Row.Error(
                "The file ends in the middle of this row, so it seems to be cut off. "
                    + "Download it again, or remove the row."
            );
        }

        return true;
    }

    private bool IsLastAfterFullRows()
    {
        // Only the first short row is suspect: some programs leave out empty cells at the end of every row.
        var wasFirst = !_mayBeShort;
        _mayBeShort = true;
        return wasFirst
            && Row[0] is [>= '0' and <= '9', ..]
            && !Scan().Any(row => row.Number > Row.Number)
            && Scan().Any(row => row.Number < Row.Number);
    }

    [GeneratedRegex(
        @"^#?\s*(?:[(\[].{1,30}[)\]]|[\p{L}0-9. ]{1,8}/[\p{L} ]{1,5}[23²³]?|°.{0,2}|%|pp[mb]v?|kn|kts?|knots?|mph|kph|kmh|mps|m ?s\^?(?:-1|⁻¹)|deg(?:rees?)?\.? ?[CF]?|[hk]Pa|bar)$(?<!n/a)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UnitLike();

    [GeneratedRegex(@"^[<>≤≥+\-−]?\s*[.,]?\d(?![\d.,]*\s*(?:m/s|/\p{L}+)$)")]
    private static partial Regex ValueLike();
}
