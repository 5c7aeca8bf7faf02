using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>A column whose few texts come again and again. Each is interpreted once, and its result shared.</summary>
internal sealed class LabelColumn<T>(TableReader table, Column? column, Func<string, T> interpret)
{
    private readonly Dictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> _known = new Dictionary<
        string,
        T
    >().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <returns>The default for an empty cell, or if there is no such column.</returns>
    public T? Read()
    {
        var cell = column is null ? [] : table[column];
        if (cell.IsEmpty)
        {
            return default;
        }

        if (!_known.TryGetValue(cell, out var value))
        {
            try
            {
                var text = cell.ToString();
                _known[cell] = value =
                    PlainText.Fault(text, PlainText.MaxIdLength) is { } fault ? throw new FormatException(fault)
                    : NumberText.IsMissing(text) ? default!
                    : interpret(text);
            }
            catch (FormatException error)
            {
                throw table.Error(column!, error.Message);
            }
        }

        return value;
    }
}
