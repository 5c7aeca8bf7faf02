using OccuHealth.Domain.Calculations;

namespace OccuHealth.Domain.Enclosures;

public sealed record EnclosureResult
{
    internal static EnclosureResult? Of(Calculation calculation, string id) => null;
}
