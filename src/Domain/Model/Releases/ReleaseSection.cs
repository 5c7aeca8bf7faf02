using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Releases;

internal sealed class ReleaseSection : EntrySection<Release>
{
    public override string Key => "releases";

    public override Map<Release> EntriesOf(Study study) => study.Releases;

    public override Study With(Study study, Map<Release> entries) => study with { Releases = entries };

    protected override DesignEvent Added(string id, Release entry) => new ReleaseAdded(id, entry);

    protected override DesignEvent Changed(string id, Release before, Release after) => new ReleaseChanged(id, after);

    protected override DesignEvent Removed(string id) => new ReleaseRemoved(id);
}
