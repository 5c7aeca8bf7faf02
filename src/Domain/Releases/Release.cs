namespace OccuHealth.Domain.Releases;

public sealed record Release;
