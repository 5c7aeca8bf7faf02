using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Releases;

public enum ReleasePhase
{
    Gas,
    Liquid,
}

/// <summary>A loss of containment, for the Chemical Exposure Index.</summary>
public sealed record Release
{
    [Field("What escapes.", Refers = "substances")]
    public required string Substance { get; init; }

    [Field("Its state just inside the hole. A liquefied gas below its liquid level is a liquid.")]
    public ReleasePhase? Phase { get; init; }

    [Field("The hole, where it is known. Otherwise it follows from the pipe or the hose.")]
    public Quantity<Length>? HoleDiameter { get; init; }

    [Field("The bore of the pipe that fails. For a vessel, that of its largest pipe.")]
    public Quantity<Length>? PipeDiameter { get; init; }

    [Field("The bore of the hose that fails.")]
    public Quantity<Length>? HoseDiameter { get; init; }

    [Field("The rate of a relief device at its set pressure. All of it is airborne.")]
    public Quantity<MassRate>? ReliefRate { get; init; }

    [Field("The liquid rate of an overflow or a spill.")]
    public Quantity<MassRate>? SpillRate { get; init; }

    [Field("The pressure inside, above the atmosphere's; 0 kPa for a vented tank.", Min = 0)]
    public Quantity<GaugePressure>? GaugePressure { get; init; }

    [Field("The operating temperature.")]
    public Quantity<Temperature>? Temperature { get; init; }

    [Field("The height of the liquid above the hole.", Min = 0)]
    public Quantity<Length>? LiquidHeight { get; init; }

    [Field("Of the liquid at the operating temperature. Otherwise the substance's 'liquidDensity'.")]
    public Quantity<Density>? Density { get; init; }

    [Field("Of the liquid at the pool's temperature. Otherwise as 'density'.")]
    public Quantity<Density>? PoolDensity { get; init; }

    [Field(
        "The absolute vapour pressure of a pool that does not boil, at its temperature. Otherwise from the substance.",
        Min = 0
    )]
    public Quantity<Pressure>? PoolVapourPressure { get; init; }

    [Field("The floor of the dike, less what the tank stands on. No pool is larger.")]
    public Quantity<Area>? DikeArea { get; init; }

    [Field("The most that can escape. Without it the release is not limited.")]
    public Quantity<Mass>? Inventory { get; init; }

    [Field("Places where people are, each with its distance from the release.", Min = 0)]
    public Map<Quantity<Length>>? Receptors { get; init; }
}
