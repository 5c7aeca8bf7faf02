using OccuHealth.Domain.Calculations;

namespace OccuHealth.Domain.Releases;

public sealed record ReleaseResult
{
    internal static ReleaseResult? Of(Calculation calculation, string id) => null;
}
