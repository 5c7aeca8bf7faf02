using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Routes;

/// <summary>OSHA's health effects HE 1 to HE 20, in that order (Hassim and Edwards 2006, Table 3).</summary>
public enum HealthEffect
{
    RegulatedCarcinogen,
    SuspectedCarcinogenOrMutagen,
    ChronicOrganToxicity,
    AcuteToxicity,
    ReproductiveHazard,
    CholinesteraseInhibition,
    NervousSystem,
    Narcosis,
    RespiratorySensitisation,
    CumulativeLungDamage,
    AcuteLungDamage,
    Anaemia,
    Methaemoglobinaemia,
    MarkedIrritation,
    ModerateIrritation,
    MildIrritation,
    Asphyxiant,
    ExplosiveOrFlammable,
    Nuisance,
    Odour,
}

public sealed record RouteSubstance
{
    [Field("Its OSHA health effects; [] for none. One may repeat.")]
    public ValueList<HealthEffect>? HealthEffects { get; init; }

    [Field("The NFPA 704 health rating.", Min = 0, Max = 4)]
    public int? NfpaHealth { get; init; }

    [Field("True for a substance, such as water, that needs no limit, health effects or rating.")]
    public bool? Harmless { get; init; }

    [Field("The exposure limit for the index alone.")]
    public Quantity<Concentration>? Limit { get; init; }

    [Field("Where the limit is from.")]
    public string? LimitSource { get; init; }

    [Field("True where the limit given is itself an estimate.")]
    public bool? LimitEstimated { get; init; }

    [Field("The median lethal concentration, from which a missing limit is estimated.")]
    public Quantity<Concentration>? Lc50 { get; init; }

    [Field("The median lethal dose in mg/kg. Used where the LC50 gives no estimate.")]
    public double? Ld50 { get; init; }

    [Field("A substance of like molar mass and functional groups, whose limit is the last resort.")]
    public string? SimilarTo { get; init; }

    [Field("Needed for every leak.")]
    public Quantity<MolarMass>? MolarMass { get; init; }

    [Field("At atmospheric pressure. Needed in a liquid step.")]
    public Quantity<Temperature>? BoilingPoint { get; init; }

    [Field("Needed in a liquid step.")]
    public Quantity<Density>? LiquidDensity { get; init; }

    [Field("At 20 °C. Needed for a pool.", Min = 0)]
    public Quantity<Pressure>? VapourPressure { get; init; }

    [Field("Of the liquid. Needed in a step that flashes.")]
    public Quantity<HeatCapacity>? HeatCapacity { get; init; }

    [Field("Needed in a step that flashes.")]
    public Quantity<SpecificEnergy>? HeatOfVaporisation { get; init; }

    [Field("Suggests a step's 'viscosity'.")]
    public Quantity<Viscosity>? Viscosity { get; init; }

    [Field("Suggests a step's 'precipitates'.")]
    public bool? Precipitates { get; init; }

    [Field("Suggests a step's 'corrosive'.")]
    public bool? Corrosive { get; init; }

    [Field("Suggests a step's 'soluble'.")]
    public bool? Soluble { get; init; }
}
