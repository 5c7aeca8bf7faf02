using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Routes;

namespace OccuHealth.Domain.Studies;

public abstract record RouteSet(ProcessRoute? Route) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Route = Route };

    public override IEnumerable<InputPath> Subjects() => [new("route")];
}

public sealed record RouteDescribed(ProcessRoute? Route) : RouteSet(Route);

public sealed record RouteChanged(ProcessRoute? Route) : RouteSet(Route);

public sealed record RouteRemoved() : RouteSet(Route: null);
