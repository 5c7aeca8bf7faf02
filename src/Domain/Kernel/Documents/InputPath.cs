namespace OccuHealth.Domain.Documents;

/// <summary>The keys that lead to a value in a document. They stay apart because an id may itself hold a dot.</summary>
public readonly struct InputPath(params string[] segments)
{
    public static InputPath Root { get; } = new([]);

    public IReadOnlyList<string> Segments => segments;

    /// <summary>The path as one unambiguous string: ids never hold a tab.</summary>
    public string Key => string.Join('\t', segments);

    public InputPath Then(string segment) => new([.. segments, segment]);

    public InputPath First(int count) => new(segments[..Math.Min(count, segments.Length)]);

    public bool StartsWith(InputPath prefix) => segments.Take(prefix.Segments.Count).SequenceEqual(prefix.Segments);

    public override string ToString() => string.Join('.', segments).Replace(".[", "[", StringComparison.Ordinal);
}
