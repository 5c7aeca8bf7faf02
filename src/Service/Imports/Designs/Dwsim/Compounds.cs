using System.Xml.Linq;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Service.Designs.Dwsim;

internal static class Compounds
{
    private const double Ambient = 293.15;

    /// <summary>
    /// Fills in what the entry lacks from the flowsheet's compound, and says where each value is from.
    /// </summary>
    public static Substance Complete(Substance entry, XElement? compound)
    {
        var sources = entry.Sources ?? Map<string>.Empty;
        var source =
            "DWSIM flowsheet"
            + (Flowsheet.Text(compound, "OriginalDB") is { } database ? $", {database} database" : "");
        Quantity<T>? Fill<T>(Quantity<T>? own, string key, double? value, string unit)
            where T : IDimension
        {
            if (own is not null || value is not (> 1e-12 and < 1e9))
            {
                return own;
            }

            sources = sources.Set(key, source);
            return Quantity<T>.Of(value.Value, unit);
        }

        return entry with
        {
            MolarMass = Fill(entry.MolarMass, "molarMass", Flowsheet.Number(compound, "Molar_Weight"), "g/mol"),
            BoilingPoint = Fill(
                entry.BoilingPoint,
                "boilingPoint",
                Flowsheet.Number(compound, "Normal_Boiling_Point") is > 0 and var boiling
                    ? boiling
                    : Flowsheet.Number(compound, "NBP"),
                "K"
            ),
            VapourPressure = Fill(entry.VapourPressure, "vapourPressure", VapourKPa(compound), "kPa"),
            Sources = sources.Count == 0 ? entry.Sources : sources,
        };
    }

    // DIPPR equation 101, which DWSIM's own database uses without naming it. Never outside its range or above the
    // critical point.
    private static double? VapourKPa(XElement? compound)
    {
        double? Constant(string letter) => Flowsheet.Number(compound, $"Vapor_Pressure_Constant_{letter}");
        double? Bound(string name) => Flowsheet.Number(compound, name) is > 0 and var kelvin ? kelvin : null;
        var equation = Flowsheet.Text(compound, "VaporPressureEquation")
            ?? (Flowsheet.Says(compound, "OriginalDB", "DWSIM") ? "101" : null);
        return equation == "101" && Constant("A") is { } a && Constant("B") is { } b and not 0
            ? new VapourPressureCurve
            {
                A = a,
                B = b,
                C = Constant("C"),
                D = Constant("D"),
                E = Constant("E"),
                Lowest = Quantity<Temperature>.Of(Bound("Vapor_Pressure_TMIN") ?? Ambient, "K"),
                Highest = Quantity<Temperature>.Of(
                    Bound("Vapor_Pressure_TMAX") ?? Bound("Critical_Temperature") ?? Ambient,
                    "K"
                ),
            }.KPaAt(Ambient)
            : null;
    }
}
