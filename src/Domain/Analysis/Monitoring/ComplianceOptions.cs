namespace OccuHealth.Domain.Monitoring;

/// <param name="Since">Shifts that start at or after this.</param>
/// <param name="Until">Shifts that start before this.</param>
/// <param name="PriorWidth">Asks for the design's prediction as a prior, good to this factor.</param>
public sealed record ComplianceOptions(
    DateTimeOffset? Since = null,
    DateTimeOffset? Until = null,
    double? PriorWidth = null
)
{
    public bool Covers(DateTimeOffset start) => !(start < Since || start >= Until);
}
