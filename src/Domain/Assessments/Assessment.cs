using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Enclosures;
using OccuHealth.Domain.Releases;
using OccuHealth.Domain.Risk;
using OccuHealth.Domain.Routes;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Assessments;

/// <summary>All that the methods say of one study.</summary>
public sealed record Assessment
{
    public required string Name { get; init; }

    public required Stage Stage { get; init; }

    public required string MethodVersion { get; init; }

    public AirFlow? Air { get; init; }

    public Map<SubstanceRisk> Substances { get; init; } = Map<SubstanceRisk>.Empty;

    public MixtureRisk? Mixture { get; init; }

    public ProcessEmission? Process { get; init; }

    public Map<ReleaseResult> Releases { get; init; } = Map<ReleaseResult>.Empty;

    public Map<EnclosureResult> Enclosures { get; init; } = Map<EnclosureResult>.Empty;

    public RouteIndex? Route { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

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
