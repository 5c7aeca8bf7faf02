using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;

namespace OccuHealth.Domain.Enclosures;

public enum Correlation
{
    BoundaryLayer,
    StagnantFilm,
    MackayMatsugu,
    Reed,
    Largest,
}

/// <summary>A pool that evaporates into a ventilated room (Lee 1998).</summary>
public sealed record Enclosure
{
    [Field("What evaporates.", Refers = "substances")]
    public required string Substance { get; init; }

    [Field("The surface of the pool. Give this or an evaporation rate.")]
    public Quantity<Area>? PoolArea { get; init; }

    [Field("A known rate, in place of the pool.")]
    public Quantity<MassRate>? EvaporationRate { get; init; }

    [Field("Of the liquid and the air.", Min = 150, Max = 700)]
    public required Quantity<Temperature> Temperature { get; init; }

    [Field("Of the air in the room; 101.325 kPa unless given.", Min = 40, Max = 150)]
    public Quantity<Pressure>? Pressure { get; init; }

    [Field("The flow of fresh air.", Min = 0)]
    public required Quantity<VolumeRate> Ventilation { get; init; }

    [Field(
        "The share of the ventilation that dilutes the vapour, in practice 0.1 to 0.5. "
            + "Without it, the figures are for 0.1.",
        Max = 1
    )]
    public double? MixingFactor { get; init; }

    [Field("Of the room. Needed for the build-up over time.")]
    public Quantity<Volume>? Volume { get; init; }

    [Field("How long a person stays. Needed for a probit.")]
    public Quantity<Duration>? Exposure { get; init; }

    [Field("Of the liquid at the enclosure's temperature. Otherwise it follows from the substance.")]
    public Quantity<Pressure>? VapourPressure { get; init; }

    [Field("Which mass-transfer coefficient is used; boundary-layer unless given.")]
    public Correlation? Correlation { get; init; }

    [Field("Over the pool. Needed for mackay-matsugu and reed.", Max = 120)]
    public Quantity<Speed>? AirSpeed { get; init; }

    [Field("Of the vapour in air. Otherwise it follows from the diffusivity.", Min = 0.1, Max = 10)]
    public double? SchmidtNumber { get; init; }

    [Field("Of the vapour in air. Otherwise it follows from the substance's diffusion volume.")]
    public Quantity<Diffusivity>? Diffusivity { get; init; }

    [Field(
        "Of water vapour in air. With it, boundary-layer and stagnant-film scale by diffusivity instead of molar mass."
    )]
    public Quantity<Diffusivity>? ReferenceDiffusivity { get; init; }

    [Field("The substance's share of the vapour, where the rest is not toxic; 1 unless given.", Max = 1)]
    public double? MoleFraction { get; init; }

    [Field(
        "The chance of death, as a fraction, for which the concentration and the time are found; 0.01 unless given.",
        Min = 1e-9,
        Max = 0.999999
    )]
    public double? TargetProbability { get; init; }
}
