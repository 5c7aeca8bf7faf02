namespace OccuHealth.Service.Tables;

/// <summary>A row kept as text.</summary>
/// <param name="Number">Its line in a text file or its row in a sheet, from 1.</param>
/// <param name="Cells">Trimmed, without the empty ones at the end.</param>
public sealed record RawRow(int Number, IReadOnlyList<string> Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";

    /// <summary>Whether some cell, read as a heading, is one of the aliases.</summary>
    public bool Has(params IReadOnlyList<string> aliases) =>
        Cells.Where((cell, index) => new Column(index, cell).Is(aliases)).Any();
}
