using OccuHealth.Domain.Reviews;

namespace OccuHealth.Domain.Enclosures;

internal static class EnclosureCriteria
{
    public static IReadOnlyList<Criterion> All { get; } = [];
}
