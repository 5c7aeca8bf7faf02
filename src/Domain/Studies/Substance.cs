using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

public sealed record Substance
{
    [Field("The full name, where the id is short for it.")]
    public string? Name { get; init; }

    [Field("The CAS registry number, such as 71-43-2.")]
    public string? Cas { get; init; }

    [Field("Needed for ppm and for mole fractions.")]
    public Quantity<MolarMass>? MolarMass { get; init; }

    [Field("At 20 °C. Above 0.3 kPa a substance counts as volatile.", Min = 0)]
    public Quantity<Pressure>? VapourPressure { get; init; }

    [Field("The 8-hour exposure limit.")]
    public Quantity<Concentration>? Limit { get; init; }

    [Field("The list that the limit is from, with its year.")]
    public string? LimitSource { get; init; }

    [Field("True for a substance, such as water, that needs no limit.")]
    public bool? Harmless { get; init; }

    [Field("A carcinogen's hazard quotient is held to 0.1 instead of 1.")]
    public bool? Carcinogen { get; init; }

    [Field("R-phrases or CLP hazard statements, such as R45 or H350.")]
    public ValueList<string>? HazardCodes { get; init; }

    [Field("The inhalation cancer slope factor, in kg·day/mg.")]
    public double? SlopeFactor { get; init; }
}
