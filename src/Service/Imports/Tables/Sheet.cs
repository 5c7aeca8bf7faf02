namespace OccuHealth.Service.Tables;

/// <summary>A sheet of a workbook, or the whole of a text file.</summary>
public sealed class Sheet
{
    private readonly Func<Sheet, RowReader> _read;

    internal Sheet(string fileName, string? name, Func<Sheet, RowReader> read)
    {
        Name = name;
        Place = name is null ? fileName : $"{fileName}, sheet {Wording.Quote(name)}";
        _read = read;
    }

    /// <summary>Null for a text file.</summary>
    public string? Name { get; }

    /// <summary>The file and the sheet, for a message.</summary>
    public string Place { get; }

    public bool IsHidden { get; internal init; }

    internal char? Separator { get; init; }

    internal bool EndsMidLine { get; init; }

    /// <summary>Starts a new pass over every row, empty ones too.</summary>
    public RowReader Read() => _read(this);

    /// <summary>The first rows, for recognising a format.</summary>
    public IReadOnlyList<RawRow> Top(int count)
    {
        using var reader = Read();
        var rows = new List<RawRow>();
        while (rows.Count < count && reader.Next())
        {
            rows.Add(reader.Copy());
        }

        return rows;
    }
}
