using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Routes;

internal sealed class RouteSection : StudySection
{
    public override string Key => "route";

    public override IEnumerable<DesignEvent> Changes(Study current, Study proposed)
    {
        if (current.Route == proposed.Route)
        {
            return [];
        }

        if (proposed.Route is null)
        {
            return [new RouteRemoved()];
        }

        return [current.Route is null ? new RouteDescribed(proposed.Route) : new RouteChanged(proposed.Route)];
    }

    public override string? SourceOf(Study study, InputPath input) =>
        input.Segments switch
        {
            ["route", "substances", var id, "limit"] => study.Route!.Substances[id].LimitSource,
            ["route", "declared", _] => study.Route!.Declared!.Source,
            ["route", "scores", _] => study.Route!.Scores!.Source,
            _ => null,
        };
}
