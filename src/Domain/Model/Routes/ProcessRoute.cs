using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Routes;

/// <summary>
/// The inputs of the Process Route Healthiness Index: reaction steps, or the five terms as someone else worked them
/// out.
/// </summary>
public sealed record ProcessRoute
{
    [Field(
        "What the index needs of each substance. What is left out is taken from the study's substance of the same id."
    )]
    public Map<RouteSubstance> Substances { get; init; } = Map<RouteSubstance>.Empty;

    [Field("The reaction steps, by your own ids.")]
    public Map<ReactionStep> Steps { get; init; } = Map<ReactionStep>.Empty;

    [Field("The time a day that each group of workers spends in the plant. By default 6 h.", Max = 86400)]
    public Map<Quantity<Duration>>? Workers { get; init; }

    [Field("The five terms, in place of steps.")]
    public DeclaredTerms? Declared { get; init; }

    [Field("Scores from other methods, to be ranked beside the index.")]
    public OutsideScores? Scores { get; init; }
}

public sealed record DeclaredTerms
{
    [Field("The sum of the activity and condition penalties.")]
    public required double Icphi { get; init; }

    [Field("The health hazard index.", Min = 0)]
    public required double Hhi { get; init; }

    [Field("The material harm index.", Min = 0)]
    public required double Mhi { get; init; }

    [Field("The worker exposure concentration at 300 m³/h, such as 0.89 kg/m3.")]
    public required Quantity<Density> Wec { get; init; }

    [Field("The lowest mixture limit of any step, such as 53 mg/m3.")]
    public required Quantity<Concentration> OelMin { get; init; }

    [Field("Where the terms are from.")]
    public required string Source { get; init; }
}

public sealed record OutsideScores
{
    [Field("An inherent safety score. Higher is worse.", Min = 0)]
    public double? Safety { get; init; }

    [Field("An environmental hazard score. Higher is worse.", Min = 0)]
    public double? Environment { get; init; }

    [Field("A cost of production. Higher is worse.", Min = 0)]
    public double? Cost { get; init; }

    [Field("The methods and units of the scores. Only scores from one source compare.")]
    public required string Source { get; init; }
}
