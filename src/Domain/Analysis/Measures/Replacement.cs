namespace OccuHealth.Domain.Measures;

/// <summary>So many of a source's items get another type.</summary>
public sealed record Replacement(string Source, string From, string To, int Items, int OfItems, double? Cost)
{
    /// <summary>
    /// How many identical units need the same replacement, where there are several. The cost is for them all.
    /// </summary>
    public int? Units { get; init; }
}
