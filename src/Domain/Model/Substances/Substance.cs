using System.Globalization;
using System.Text.RegularExpressions;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

public enum SubstanceOrigin
{
    Library,
}

public sealed partial record Substance
{
    [Field("'library' copies in what the study does not say, matched by 'cas' or else by the name or id.")]
    public SubstanceOrigin? From { get; init; }

    [Field("The full name, where the id is short for it.")]
    public string? Name { get; init; }

    [Field("The CAS registry number, such as 71-43-2.")]
    public string? Cas { get; init; }

    [Field("Needed for ppm and for mole fractions.")]
    public Quantity<MolarMass>? MolarMass { get; init; }

    [Field("At 20 °C. Above 0.3 kPa a substance counts as volatile.", Min = 0)]
    public Quantity<Pressure>? VapourPressure { get; init; }

    [Field("The vapour pressure at other temperatures.")]
    public VapourPressureCurve? VapourPressureCurve { get; init; }

    [Field("At atmospheric pressure.")]
    public Quantity<Temperature>? BoilingPoint { get; init; }

    [Field("Of the liquid at 20 °C, or at its boiling point if that is lower.")]
    public Quantity<Density>? LiquidDensity { get; init; }

    [Field("Of the liquid at 20 °C, or at its boiling point if that is lower.")]
    public Quantity<HeatCapacity>? HeatCapacity { get; init; }

    [Field("At the boiling point.")]
    public Quantity<SpecificEnergy>? HeatOfVaporisation { get; init; }

    [Field("Fuller's diffusion volume, from which the diffusivity in air follows.")]
    public double? DiffusionVolume { get; init; }

    [Field(
        "The least share of the air at which its vapour burns, in per cent by volume. Otherwise the library's.",
        Max = 100
    )]
    public double? LowerFlammableLimit { get; init; }

    [Field("False for a substance whose vapour cannot burn, so that an enclosure needs no flammable limit.")]
    public bool? Flammable { get; init; }

    [Field("The 8-hour exposure limit. The lowest of this, the short-term and the ceiling limit governs.")]
    public Quantity<Concentration>? Limit { get; init; }

    [Field("The list that the limit is from, with its year.")]
    public string? LimitSource { get; init; }

    [Field(
        "The year of the limit, or of its list's edition. Otherwise read from 'limitSource'.",
        Min = 1900,
        Max = 2100
    )]
    public int? LimitYear { get; init; }

    [Field("The 15-minute exposure limit.")]
    public Quantity<Concentration>? ShortTermLimit { get; init; }

    [Field("The concentration that must at no time be exceeded. Measured 8-hour averages are never tested against it.")]
    public Quantity<Concentration>? CeilingLimit { get; init; }

    [Field("True where uptake through the skin matters, so that the air alone understates exposure.")]
    public bool? Skin { get; init; }

    [Field("False where its effect does not add to those of the others, so that a measured mixture leaves it out.")]
    public bool? Additive { get; init; }

    [Field("The concentration immediately dangerous to life or health.")]
    public Quantity<Concentration>? Idlh { get; init; }

    [Field("The emergency response planning guideline for mild, passing effects.")]
    public Quantity<Concentration>? Erpg1 { get; init; }

    [Field("The emergency response planning guideline for lasting harm or impaired escape.")]
    public Quantity<Concentration>? Erpg2 { get; init; }

    [Field("The emergency response planning guideline for danger to life.")]
    public Quantity<Concentration>? Erpg3 { get; init; }

    [Field("The least concentration that can be smelled. It stands in for a missing ERPG-1.")]
    public Quantity<Concentration>? OdourThreshold { get; init; }

    [Field("The concentration that kills half of the test animals.")]
    public Quantity<Concentration>? Lc50 { get; init; }

    [Field("The constants of its probit of death, in place of the built-in ones.")]
    public Enclosures.Probit? Probit { get; init; }

    [Field("The 60-minute acute exposure guideline level for discomfort.")]
    public Quantity<Concentration>? Aegl1 { get; init; }

    [Field("The 60-minute acute exposure guideline level for lasting harm or impaired escape.")]
    public Quantity<Concentration>? Aegl2 { get; init; }

    [Field("The 60-minute acute exposure guideline level for danger to life.")]
    public Quantity<Concentration>? Aegl3 { get; init; }

    [Field("The protective action criterion for mild, passing effects.")]
    public Quantity<Concentration>? Pac1 { get; init; }

    [Field("The protective action criterion for lasting harm or impaired escape.")]
    public Quantity<Concentration>? Pac2 { get; init; }

    [Field("The protective action criterion for danger to life.")]
    public Quantity<Concentration>? Pac3 { get; init; }

    [Field("True for a substance, such as water, that needs no limit.")]
    public bool? Harmless { get; init; }

    [Field("A carcinogen's hazard quotient is held to 0.1 instead of 1.")]
    public bool? Carcinogen { get; init; }

    [Field("Who classes it as a carcinogen, and how.")]
    public string? CarcinogenClass { get; init; }

    [Field("R-phrases or CLP hazard statements, such as R45 or H350.")]
    public ValueList<string>? HazardCodes { get; init; }

    [Field("The inhalation cancer slope factor, in kg·day/mg.")]
    public double? SlopeFactor { get; init; }

    [Field("The inhalation unit risk, per µg/m³. Used where there is no slope factor.")]
    public double? UnitRisk { get; init; }

    [Field("The inhalation reference dose, in mg/kg/day.")]
    public double? ReferenceDose { get; init; }

    [Field("The chronic reference concentration. Used where there is no reference dose.")]
    public Quantity<Concentration>? ReferenceConcentration { get; init; }

    [Field("Where each value is from, by its key. The limit's source is 'limitSource'.")]
    public Map<string>? Sources { get; init; }

    [Field("Written when 'from: library' is resolved: the keys that were copied. The rest are the study's own.")]
    public ValueList<string>? Copied { get; init; }

    /// <summary>The stated year, or else the one year that the source's text names.</summary>
    public int? YearOfLimit() => LimitYear ?? YearIn(LimitSource);

    internal static int? YearIn(string? source) =>
        Year().Matches(source ?? "").Select(match => match.Value).Distinct().ToList() is [var only]
            ? int.Parse(only, CultureInfo.InvariantCulture)
            : null;

    // Not the 1910 of "29 CFR 1910.1000".
    [GeneratedRegex(@"(?<![0-9]|[0-9]\.)(?:19[4-9]|20[0-9])[0-9](?![0-9]|\.[0-9]| ?(?:ppm|mg))")]
    private static partial Regex Year();
}
