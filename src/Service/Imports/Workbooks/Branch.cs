using OccuHealth.Domain.Documents;

namespace OccuHealth.Service.Workbooks;

/// <summary>A part of the document while cells from several sheets are gathered into it.</summary>
internal sealed class Branch(Place place)
{
    private OrderedDictionary<string, Branch>? _children;

    public Node? Value { get; set; }

    public Branch? Find(InputPath path) =>
        path.Segments.Aggregate((Branch?)this, (branch, key) => branch?._children?.GetValueOrDefault(key));

    /// <summary>The branch at a path, made where it is missing.</summary>
    public Branch Reach(InputPath path, Place cell) => path.Segments.Aggregate(this, (branch, key) =>
        {
            branch._children ??= [];
            return branch._children.TryGetValue(key, out var child) ? child : branch._children[key] = new(cell);
        });

    public Node ToNode() =>
        Value ?? new MapNode([.. (_children ?? []).Select(child => child.Value.As(child.Key))], place);

    private Member As(string key) => new(key, ToNode(), place);
}
