using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;

namespace OccuHealth.Domain.Studies;

public sealed record DeclaredEmission
{
    [Field("The substance's emission from the whole process.", Min = 0)]
    public required Quantity<MassRate> Rate { get; init; }

    [Field("Where the rate is from.")]
    public string? Source { get; init; }
}
