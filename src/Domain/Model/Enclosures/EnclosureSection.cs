using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Enclosures;

internal sealed class EnclosureSection : EntrySection<Enclosure>
{
    public override string Key => "enclosures";

    public override Map<Enclosure> EntriesOf(Study study) => study.Enclosures;

    public override Study With(Study study, Map<Enclosure> entries) => study with { Enclosures = entries };

    protected override DesignEvent Added(string id, Enclosure entry) => new EnclosureAdded(id, entry);

    protected override DesignEvent Changed(string id, Enclosure before, Enclosure after) =>
        new EnclosureChanged(id, after);

    protected override DesignEvent Removed(string id) => new EnclosureRemoved(id);
}
