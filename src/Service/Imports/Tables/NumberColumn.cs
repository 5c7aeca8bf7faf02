namespace OccuHealth.Service.Tables;

/// <summary>
/// Reads one column's numbers. Whether 1,234 is about one or over a thousand is judged from the other cells.
/// </summary>
public sealed class NumberColumn
{
    private readonly TableReader _table;
    private readonly char? _stated;
    private bool _sawPoint;
    private bool _sawComma;
    private char? _inferred;

    internal NumberColumn(TableReader table, Column column)
    {
        _table = table;
        Column = column;
        _stated = table.File.Options[TableOption.DecimalMark] switch
        {
            "point" => '.',
            "comma" => ',',
            _ => null,
        };
    }

    public Column Column { get; }

    /// <summary>
    /// The current row's number. Null for an empty cell or a usual mark for no value; other text is refused.
    /// </summary>
    public double? Read() =>
        TryRead()
        ?? (
            NumberText.IsMissing(_table[Column])
                ? null
                : throw _table.Error(
                    Column,
                    $"{Quoted(_table[Column])} is not a "
                        + $"number{(_stated is null ? "" : $" with a decimal {NameOf(_stated.Value)}")}."
                )
        );

    /// <summary>The current row's number, or null for anything else. An ambiguous number is still refused.</summary>
    public double? TryRead() => _table.Row.StoredNumber(Column.Index) ?? Parse(_table[Column]);

    /// <summary>
    /// Reads part of the current cell, such as what follows a less-than sign, with the column's decimal mark. Null if
    /// it is no number.
    /// </summary>
    public double? Parse(ReadOnlySpan<char> text)
    {
        if (_stated is { } stated)
        {
            return NumberText.Parse(text, stated);
        }

        var last = text.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return NumberText.Parse(text, '.');
        }

        // The other reading needs exactly three digits after the last mark.
        var mark = text[last];
        var value = NumberText.Parse(text, mark);
        var other = text.Length - last == 4 ? NumberText.Parse(text, Other(mark)) : null;
        if (value is not null && other is not null)
        {
            return (_inferred ??= Infer(text)) == mark ? value : other;
        }

        if ((value ?? other) is not null)
        {
            See(value is null ? Other(mark) : mark, text);
        }

        return value ?? other;
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static string NameOf(char mark) => mark == '.' ? "point" : "comma";

    private static string Quoted(ReadOnlySpan<char> text) => Wording.Quote(text.ToString());

    /// <summary>The decimal mark that a cell proves, if any.</summary>
    private static char? Evidence(RowReader row, int column)
    {
        var text = row.StoredNumber(column) is null ? row[column].TrimStart("<>≤≥= ") : default;
        return (NumberText.Parse(text, '.'), NumberText.Parse(text, ',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };
    }

    private void See(char mark, ReadOnlySpan<char> text)
    {
        if (mark == ',' && !_sawComma)
        {
            _table.File.Note($"Column {Column} has decimal commas.");
        }

        _sawPoint = _sawPoint || mark == '.';
        _sawComma = _sawComma || mark == ',';
        if (_inferred is { } inferred && inferred != mark)
        {
            throw Mixed(text);
        }
    }

    private char Infer(ReadOnlySpan<char> text)
    {
        if (_sawPoint || _sawComma)
        {
            return _sawPoint && _sawComma ? throw Mixed(text)
                : _sawPoint ? '.'
                : ',';
        }

        var elsewhere = new HashSet<char>();
        foreach (var row in _table.Scan())
        {
            if (Evidence(row, Column.Index) is { } own)
            {
                return own;
            }

            for (var column = 0; column < row.Count && elsewhere.Count < 2; column++)
            {
                // A time such as 12.30 or a date such as 3.4 looks like a number, so only columns that are not about
                // time count.
                if (
                    Evidence(row, column) is { } mark
                    && !elsewhere.Contains(mark)
                    && _table
                        .Columns.ElementAtOrDefault(column)
                        ?.Is("time", "date", "klo", "aika", "zeit", "uhrzeit", "start", "end") == false
                )
                {
                    elsewhere.Add(mark);
                }
            }
        }

        var (inferred, reason) =
            elsewhere.Count == 1 ? (elsewhere.Single(), "the other columns have one")
            : elsewhere.Count == 0 && _table.Row.Sheet.Separator == ',' && text.Contains('.')
                ? ('.', "commas separate the columns")
            : throw _table.Error(
                Column,
                $"In {Quoted(text)} the mark may set off decimals or thousands, "
                    + $"and no other cell tells which. {TableOption.DecimalMark.Advice}"
            );
        _table.File.Note($"Column {Column} was read with a decimal {NameOf(inferred)}, because {reason}.");
        return inferred;
    }

    private InvalidInputException Mixed(ReadOnlySpan<char> text) =>
        _table.Error(
            Column,
            $"With {Quoted(text)}, both points and commas mark decimals, so a number such as 1,234 in this "
                + $"column is ambiguous. Use one mark throughout. {TableOption.DecimalMark.Advice}"
        );
}
