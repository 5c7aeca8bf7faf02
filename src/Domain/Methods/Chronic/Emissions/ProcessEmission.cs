using OccuHealth.Domain.Calculations;

namespace OccuHealth.Domain.Assessments;

/// <summary>The whole process area's emission.</summary>
public sealed record ProcessEmission
{
    /// <summary>Every substance, declared totals in place of calculated ones, and the unassessed remainder.</summary>
    [Headline]
    public required Figure EmissionKgPerH { get; init; }

    public Figure? CalculatedEmissionKgPerH { get; init; }

    public Figure? UnassessedKgPerH { get; init; }

    /// <summary>From leak sources with no stream. It is in no other figure.</summary>
    public Figure? UnassignedKgPerH { get; init; }
}
