namespace OccuHealth.Domain.Studies;

internal sealed class LimitListSection : StudySection
{
    public override string Key => "limitLists";

    public override IEnumerable<DesignEvent> Changes(Study current, Study proposed) =>
        Equals(current.LimitLists, proposed.LimitLists) ? [] : [new LimitListsChosen(proposed.LimitLists)];
}
