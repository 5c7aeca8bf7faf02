using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Tables;

/// <summary>A table with one tagged entry in each row. It reports every faulty row at once.</summary>
internal sealed class TaggedList(TableReader table) : IDisposable
{
    private readonly HashSet<Column> _used = [];
    private readonly Dictionary<string, string> _places = [];
    private readonly Dictionary<(string Word, string Meaning), int> _words = [];

    /// <summary>
    /// A first row with a tag and a type is an entry, even if a cell such as "(spare)" looks like a unit.
    /// </summary>
    public static TaggedList Open(
        InputFile file,
        TableOptions options,
        IReadOnlyList<string> tag,
        IReadOnlyList<string> type
    )
    {
        var table = new TableFile(file, options).Require(tag, type);
        if (
            new[] { tag, type }.All(aliases =>
                table.Columns.Any(column => column.Is(aliases) && column.UnitBelow is not (null or "-"))
            )
        )
        {
            table.ReadUnitsAsData();
        }

        return new(table);
    }

    public Column? Find(params IReadOnlyList<string> aliases)
    {
        var column = aliases
            .Select(alias => table.Find([alias]))
            .FirstOrDefault(found => found is not null && !_used.Contains(found));
        _used.UnionWith(column is null ? [] : [column]);
        return column;
    }

    public NumberColumn? Numbers(params IReadOnlyList<string> aliases) =>
        Find(aliases) is { } column ? table.Numbers(column) : null;

    public string? Text(Column? column) =>
        column is null || table[column] is "" or "-" or "–" or "—" ? null : table[column].ToString();

    public InvalidInputException Error(Column column, string message) => table.Error(column, message);

    /// <summary>
    /// Null for an empty cell, which stands for one item. A dash is refused, because it may mean none.
    /// </summary>
    public int? Count(NumberColumn? column, int least)
    {
        if (column is null || table[column.Column].IsEmpty)
        {
            if (column is not null)
            {
                table.File.Note("Rows with an empty count were read as one item each.");
            }

            return null;
        }

        return column.Read() is { } count && count >= least && count <= int.MaxValue && double.IsInteger(count)
            ? (int)count
            : throw Error(
                column.Column,
                $"{Wording.Quote(table[column.Column].ToString())} is not a count. Write a whole number from {least}."
            );
    }

    public bool? Flag(Column? column) =>
        Text(column)?.ToLowerInvariant() switch
        {
            null or "no" or "n" or "false" or "0" => null,
            "yes" or "y" or "true" or "x" or "1" => true,
            var other => throw Error(column!, $"{Wording.Quote(other)} is neither yes nor no."),
        };

    /// <summary>A number with its unit, which is in the cell or in the heading.</summary>
    public Quantity<T>? Amount<T>(NumberColumn? column)
        where T : IDimension
    {
        if (Text(column?.Column) is not { } text)
        {
            return null;
        }

        try
        {
            return column!.TryRead() is { } number && column.Column.Unit is { } unit
                ? Quantity<T>.Of(number, unit)
                : Quantity<T>.Parse(text);
        }
        catch (FormatException error)
        {
            throw Error(column!.Column, error.Message);
        }
    }

    /// <summary>Records how a word of the file was understood.</summary>
    public void Understood(string word, string meaning) =>
        _words[(word, meaning)] = _words.GetValueOrDefault((word, meaning)) + 1;

    public Map<T> Read<T>(string section, Column tag, Func<T> entry)
        where T : notnull
    {
        var entries = new Dictionary<string, T>();
        var rows = new Dictionary<string, int>();
        var problems = new List<Problem>();
        var sheet = table.Row.Sheet.Name is { } name ? $"sheet {Wording.Quote(name)}, " : "";
        while (problems.Count < ProblemList.Limit && table.Next())
        {
            if (Column.KeyOf(table.Row[0].ToString()) is "total" or "totals" or "sum" or "grandtotal")
            {
                table.Skip("a total");
                continue;
            }

            try
            {
                var id = Text(tag) ?? throw Error(tag, "The row has no tag.");
                if (
                    (
                        PlainText.IdFault(id)
                        ?? (
                            rows.TryAdd(id, table.Row.Number)
                                ? null
                                : $"{Wording.Quote(id)} is also the tag of row {rows[id]}. Give each row its own."
                        )
                    ) is
                    { } fault
                )
                {
                    throw Error(tag, fault);
                }

                entries[id] = entry();
                _places[new InputPath(section, id).Key] = $"{sheet}row {table.Row.Number}";
            }
            catch (InvalidInputException error)
            {
                problems.AddRange(error.Problems);
            }
        }

        if (problems.Count > 0)
        {
            throw new InvalidInputException(problems);
        }

        if (entries.Count == 0)
        {
            throw new InvalidInputException(table.Row.Sheet.Place, "The list has a header but no rows.");
        }

        return entries.ToMap();
    }

    public Converted As(Domain.Imports.Conversion sections) =>
        new(sections)
        {
            Places = _places,
            Tables =
            [
                new(
                    "Types read",
                    ["In the file", "Read as", "Rows"],
                    [.. _words.Select(word => new Cell[] { word.Key.Word, word.Key.Meaning, Cell.Count(word.Value) })]
                ),
            ],
            Notes =
            [
                .. table.File.Notes,
                .. table.Skipped.Groups.Select(group => $"Passed over: {group}"),
                .. table
                    .Columns.Where(column => column.Heading.Length > 0 && !_used.Contains(column))
                    .Select(column => $"Column {column} was not read."),
            ],
        };

    public void Dispose() => table.Dispose();
}
