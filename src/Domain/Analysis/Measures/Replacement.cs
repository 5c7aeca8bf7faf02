namespace OccuHealth.Domain.Measures;

/// <summary>So many of a source's items get another type.</summary>
public sealed record Replacement(string Source, string From, string To, int Items, int OfItems, double? Cost);
