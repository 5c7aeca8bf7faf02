using OccuHealth.Domain.Reviews;

namespace OccuHealth.Domain.Releases;

internal static class ReleaseCriteria
{
    public static IReadOnlyList<Criterion> All { get; } = [];
}
