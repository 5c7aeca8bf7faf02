namespace OccuHealth.Domain.Enclosures;

public sealed record Enclosure;
