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

    /// <summary>A date is compared as a date, whatever the zones. What has no date is in no period.</summary>
    internal bool Covers(Sample sample) =>
        sample.Timing switch
        {
            SampleTiming.Day => !(sample.Start.Date < Since?.Date || sample.Start.DateTime >= Until?.DateTime),
            SampleTiming.Undated => Since is null && Until is null,
            _ => Covers(sample.Start),
        };
}
