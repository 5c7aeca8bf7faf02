using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Routes;

/// <summary>The Process Route Healthiness Index (Hassim and Edwards 2006).</summary>
internal sealed class RouteMethod : Method<RouteIndex?>
{
    public override IReadOnlyList<MethodCriterion<RouteIndex?>> Criteria => RouteCriteria.All;

    public override bool HasInputs(Study study) => study.Route is not null;

    public override RouteIndex? Calculate(Calculation calculation) => RouteIndex.Of(calculation);
}
