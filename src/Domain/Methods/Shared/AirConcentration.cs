using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Air;

/// <summary>Concentrations in air, and their conversion as an ideal gas.</summary>
internal static class AirConcentration
{
    public const double GasConstantJPerMolK = 8.314462618;
    private const double MgPerSPerKgPerH = 1e6 / 3600;

    private static readonly Default ReferenceTemperature = new(298.15, "25 °C, as US limit lists use");
    private static readonly Default ReferencePressure = new(Pressure.AtmosphereKPa, "one standard atmosphere");

    /// <summary>C = m / Q (Hassim, Pérez and Hurme 2010), from kg/h and m³/s to mg/m³.</summary>
    public static Figure Of(Figure emissionKgPerH, Figure flowM3PerS) => emissionKgPerH * MgPerSPerKgPerH / flowM3PerS;

    /// <summary>The mg/m³ in one ppm: M / Vm, with Vm = R·T/P in L/mol. Null without a molar mass.</summary>
    public static Figure? MgPerM3PerPpm(Calculation calculation, string substance)
    {
        if (calculation.Study.Substances.GetValueOrDefault(substance)?.MolarMass is not { } molarMass)
        {
            return null;
        }

        return calculation.Input("M", molarMass, "g/mol", "substances", substance, "molarMass")
            / MolarVolume(calculation);
    }

    public static Figure MolarVolume(Calculation calculation)
    {
        var site = calculation.Study.Site;
        return (
            GasConstant(calculation)
            * calculation.InputOr("T", site.Temperature, "K", ReferenceTemperature, "site", "temperature")
            / calculation.InputOr("P", site.Pressure, "kPa", ReferencePressure, "site", "pressure")
        ).Named("Vm", "L/mol", "molar volume", "ideal gas law");
    }

    public static Figure GasConstant(Calculation calculation) =>
        calculation.Constant("R", GasConstantJPerMolK, "J/(mol K)", "gas constant", "SI");

    /// <summary>
    /// The governing limit in mg/m³. Null when there is none, or it is in ppm and there is no molar mass.
    /// </summary>
    public static Figure? Limit(Calculation calculation, string substance) =>
        Governing(calculation, substance)?.MgPerM3;

    /// <summary>
    /// A steady concentration lasts longer than 15 minutes, so the lowest of the three kinds of limit governs.
    /// </summary>
    public static (LimitKind Kind, Figure MgPerM3)? Governing(Calculation calculation, string id)
    {
        var substance = calculation.Study.Substances[id];
        (LimitKind Kind, Figure MgPerM3)? lowest = null;
        foreach (var kind in calculation.Rules.LowestLimitGoverns ? ExposureLimits.Kinds : [LimitKind.EightHour])
        {
            var limit = InMgPerM3(calculation, id, "EL", substance.LimitOf(kind), kind.Key());
            if (limit is { } known && !(lowest?.MgPerM3.Value <= known.Value))
            {
                lowest = (kind, known);
            }
        }

        return lowest;
    }

    /// <summary>One of a substance's concentrations, such as a limit, in mg/m³.</summary>
    public static Figure? InMgPerM3(
        Calculation calculation,
        string substance,
        string symbol,
        Quantity<Concentration>? value,
        string field
    )
    {
        if (value is null)
        {
            return null;
        }

        if (value.Unit.Base == "mg/m3")
        {
            return calculation.Input(symbol, value, "mg/m³", "substances", substance, field);
        }

        return (
            calculation.Input(symbol + "ppm", value, "ppm", "substances", substance, field)
            * MgPerM3PerPpm(calculation, substance)
        )?.Named(symbol, "mg/m³", $"{field} of {substance}");
    }
}
