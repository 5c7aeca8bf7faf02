namespace OccuHealth.Domain.Studies;

/// <summary>Names the difference between two studies as events.</summary>
public static class StudyChanges
{
    /// <returns>Events that turn the current study into the proposed one; none when the two are equal.</returns>
    public static IReadOnlyList<DesignEvent> Between(Study current, Study proposed) =>
        [.. StudySection.All.SelectMany(section => section.Changes(current, proposed))];
}
