using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Enclosures;
using OccuHealth.Domain.Releases;
using OccuHealth.Domain.Routes;

namespace OccuHealth.Domain.Studies;

public sealed record ReleaseAdded(string Id, Release Value) : EntrySet<Release>(Id, Value);

public sealed record ReleaseChanged(string Id, Release Value) : EntrySet<Release>(Id, Value);

public sealed record ReleaseRemoved(string Id) : EntryRemoved<Release>(Id);

public sealed record EnclosureAdded(string Id, Enclosure Value) : EntrySet<Enclosure>(Id, Value);

public sealed record EnclosureChanged(string Id, Enclosure Value) : EntrySet<Enclosure>(Id, Value);

public sealed record EnclosureRemoved(string Id) : EntryRemoved<Enclosure>(Id);

public abstract record RouteSet(ProcessRoute? Route) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Route = Route };

    public override IEnumerable<InputPath> Subjects() => [new("route")];
}

public sealed record RouteDescribed(ProcessRoute? Route) : RouteSet(Route);

public sealed record RouteChanged(ProcessRoute? Route) : RouteSet(Route);

public sealed record RouteRemoved() : RouteSet(Route: null);
