namespace OccuHealth.Service.Tables;

/// <summary>The rows skipped for one reason, with the numbers of the first few.</summary>
public sealed record SkippedGroup(string Reason, int Count, IReadOnlyList<int> FirstRows)
{
    public override string ToString() =>
        $"{Wording.Count(Count, "row")} skipped: {Reason} ({(Count == 1 ? "row" : "rows")} "
        + $"{string.Join(", ", FirstRows)}{(Count > FirstRows.Count ? ", ..." : "")})";
}

/// <summary>Accounts for every row that gave no record.</summary>
public sealed class SkippedRows
{
    private const int RowsKept = 5;

    private readonly OrderedDictionary<string, (int Count, List<int> First)> _reasons = [];

    public int Total { get; private set; }

    public IReadOnlyList<SkippedGroup> Groups =>
        [.. _reasons.Select(pair => new SkippedGroup(pair.Key, pair.Value.Count, [.. pair.Value.First]))];

    public void Add(string reason, int row)
    {
        var (count, first) = _reasons.TryGetValue(reason, out var known) ? known : (0, []);
        if (count < RowsKept)
        {
            first.Add(row);
        }

        _reasons[reason] = (count + 1, first);
        Total++;
    }
}
