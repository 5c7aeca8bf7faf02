namespace OccuHealth.Service.Pipeline;

/// <summary>The part of a long list that is asked for.</summary>
internal sealed record Window(int Offset = 0, int Limit = Window.DefaultLimit)
{
    public const int DefaultLimit = 100;

    public const int MaxLimit = 1000;

    /// <summary>For a list that is given whole unless a page of it is asked for.</summary>
    public static Window? IfAsked(int? offset, int? limit) =>
        offset is null && limit is null ? null : new(offset ?? 0, limit ?? DefaultLimit);

    public Paged<T> Of<T>(IEnumerable<T> all)
    {
        var items = new List<T>();
        var total = 0;
        foreach (var item in all)
        {
            if (total++ >= Offset && items.Count < Limit)
            {
                items.Add(item);
            }
        }

        return new(items, total, Offset, Limit);
    }
}

internal sealed record Paged<T>(IReadOnlyList<T> Items, int Total, int Offset, int Limit)
{
    /// <summary>Absent on the last page.</summary>
    public int? NextOffset => Offset + Items.Count < Total ? Offset + Items.Count : null;
}
