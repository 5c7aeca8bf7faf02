namespace OccuHealth.Domain.Routes;

public sealed record ProcessRoute;
