namespace OccuHealth.Domain.Monitoring;

public enum Censoring
{
    Below,
    Above,
}
