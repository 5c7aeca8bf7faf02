using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;

namespace OccuHealth.Domain.Studies;

public sealed record DeclaredEmission
{
    /// <summary>How the source of an emission that was adopted from measurements begins.</summary>
    internal const string FromSamples = "Implied by area samples ";

    [Field("The substance's emission from the whole process.", Min = 0)]
    public required Quantity<MassRate> Rate { get; init; }

    [Field("Where the rate is from.")]
    public string? Source { get; init; }

    internal bool IsFromSamples() => Source?.StartsWith(FromSamples, StringComparison.Ordinal) == true;
}
