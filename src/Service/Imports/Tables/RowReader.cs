namespace OccuHealth.Service.Tables;

/// <summary>A cursor over a sheet's rows. Columns count from 0, and a span holds until the next row is read.</summary>
public abstract class RowReader(Sheet sheet) : IDisposable
{
    /// <summary>As many as a worksheet has.</summary>
    public const int MostColumns = 16384;

    public Sheet Sheet => sheet;

    /// <summary>The line on which the row starts in a text file, or its row in a sheet, from 1.</summary>
    public int Number { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int FilledCount
    {
        get
        {
            var count = Count;
            while (count > 0 && this[count - 1].IsEmpty)
            {
                count--;
            }

            return count;
        }
    }

    /// <summary>A cell's trimmed text. Empty past the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Next();

    /// <summary>The value of a workbook's number cell, which has no decimal mark to interpret.</summary>
    public virtual double? StoredNumber(int column) => null;

    /// <summary>Whether a workbook shows the stored 0.25 as 25 %.</summary>
    public virtual bool IsShownAsPercent(int column) => false;

    public RawRow Copy() =>
        new(Number, [.. Enumerable.Range(0, FilledCount).Select(column => this[column].ToString())]);

    public InvalidInputException Error(string message) =>
        new InvalidInputException($"{sheet.Place}, row {Number}", message);

    public InvalidInputException Error(int column, string message) => Error(new Column(column, ""), message);

    public InvalidInputException Error(Column column, string message) =>
        new InvalidInputException($"{sheet.Place}, row {Number}, column {column}", message);

#pragma warning disable CA1816 // No reader has a finalizer.
    public abstract void Dispose();
#pragma warning restore CA1816
}
