using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

internal sealed class UnitSection : EntrySection<ProcessUnit>
{
    public override string Key => "units";

    public override Map<ProcessUnit> EntriesOf(Study study) => study.Units;

    public override Study With(Study study, Map<ProcessUnit> entries) => study with { Units = entries };

    protected override DesignEvent Added(string id, ProcessUnit entry) => new UnitAdded(id, entry);

    protected override DesignEvent Changed(string id, ProcessUnit before, ProcessUnit after) =>
        new UnitChanged(id, after);

    protected override DesignEvent Removed(string id) => new UnitRemoved(id);
}
