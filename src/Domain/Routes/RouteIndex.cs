using OccuHealth.Domain.Calculations;

namespace OccuHealth.Domain.Routes;

public sealed record RouteIndex
{
    internal static RouteIndex? Of(Calculation calculation) => null;
}
