namespace OccuHealth.Domain.Studies;

internal sealed class HeadingSection : StudySection
{
    public override string Key => "name";

    public override IEnumerable<string> Keys => ["name", "stage"];

    public override IEnumerable<DesignEvent> Changes(Study current, Study proposed)
    {
        if (current.Name == Study.Blank.Name && proposed.Name != current.Name)
        {
            yield return new StudyStarted(proposed.Name, proposed.Stage);
            yield break;
        }

        if (current.Name != proposed.Name)
        {
            yield return new StudyRenamed(proposed.Name);
        }

        if (current.Stage != proposed.Stage)
        {
            yield return proposed.Stage > current.Stage
                ? new StageAdvanced(proposed.Stage)
                : new StageReverted(proposed.Stage);
        }
    }
}
