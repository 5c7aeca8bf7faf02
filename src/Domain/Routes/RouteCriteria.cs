using OccuHealth.Domain.Reviews;

namespace OccuHealth.Domain.Routes;

internal static class RouteCriteria
{
    public static IReadOnlyList<Criterion> All { get; } = [];
}
