using U = UnitsNet;

namespace OccuHealth.Domain.Quantities;

// Stored studies are read with these spellings, so one may be added but never removed or redefined.
public sealed class Length : IDimension
{
    internal static readonly double Foot = U.Length.FromFeet(1).Meters;

    public static Dimension Dimension { get; } = WithUnits(new("length", "84 m"));

    internal static Dimension WithUnits(Dimension dimension) =>
        dimension
            .Base("m metre metres meter meters")
            .And("mm", 1e-3)
            .And("cm", 1e-2)
            .And("km", 1e3)
            .And("in inch inches \"", Foot / 12)
            .And("ft foot feet", Foot)
            .And("yd", 3 * Foot)
            .And("mi mile miles", 5280 * Foot);
}

public sealed class Area : IDimension
{
    public static Dimension Dimension { get; } = WithUnits(new("area", "2 m2"));

    internal static Dimension WithUnits(Dimension dimension) =>
        dimension
            .Base("m2 sqm")
            .And("cm2", 1e-4)
            .And("mm2", 1e-6)
            .And("ha", 1e4)
            .And("ft2 sqft", Math.Pow(Length.Foot, 2))
            .And("in2 sqin", Math.Pow(Length.Foot / 12, 2))
            .And("yd2", Math.Pow(3 * Length.Foot, 2));
}

/// <summary>A flange's circumference or a screen's area.</summary>
public sealed class Size : IDimension
{
    public static Dimension Dimension { get; } = Area.WithUnits(Length.WithUnits(new("length or area", "2.5 m")));
}

public sealed class Volume : IDimension
{
    internal static readonly double CubicFoot = Math.Pow(Length.Foot, 3);
    internal static readonly double Gallon = U.Volume.FromUsGallons(1).CubicMeters;

    public static Dimension Dimension { get; } =
        new Dimension("volume", "120 m3")
            .Base("m3")
            .And("L litre liter dm3", 1e-3)
            .And("ft3 cuft", CubicFoot)
            .And("gal USgal", Gallon);
}

public sealed class Mass : IDimension
{
    internal static readonly double Pound = U.Mass.FromPounds(1).Kilograms;

    public static Dimension Dimension { get; } =
        new Dimension("mass", "15600 kg").Base("kg").And("g", 1e-3).And("t tonne tonnes", 1e3).And("lb lbs lbm", Pound);
}

public sealed class Duration : IDimension
{
    internal const double Year = 8760 * 3600;

    public static Dimension Dimension { get; } =
        new Dimension("duration", "60 min")
            .Base("s sec second seconds")
            .And("min minute minutes", 60)
            .And("h hr hour hours", 3600)
            .And("d day days", 86400);
}

public sealed class MassRate : IDimension
{
    public static Dimension Dimension { get; } = Build();

    private static Dimension Build()
    {
        var dimension = new Dimension("mass rate", "1.2 kg/h").Base("kg/s kg/sec");
        (string Symbol, double Kilograms)[] masses =
        [
            ("kg", 1),
            ("g", 1e-3),
            ("mg", 1e-6),
            ("t", 1e3),
            ("lb", Mass.Pound),
        ];
        (string Spellings, double Seconds)[] times =
        [
            ("h hr hour", 3600),
            ("s sec", 1),
            ("min", 60),
            ("d day", 86400),
            ("a y yr year", Duration.Year),
        ];
        foreach (
            var (time, mass) in times
                .SelectMany(time => masses.Select(mass => (time, mass)))
                .Where(pair => pair is not ({ Seconds: 1 }, { Kilograms: 1 }))
        )
        {
            dimension.And(
                string.Join(' ', time.Spellings.Split(' ').Select(spelling => $"{mass.Symbol}/{spelling}")),
                mass.Kilograms / time.Seconds
            );
        }

        return dimension;
    }
}

public sealed class VolumeRate : IDimension
{
    public static Dimension Dimension { get; } =
        new Dimension("volume rate", "1 m3/s")
            .Base("m3/s")
            .And("m3/min", 1 / 60.0)
            .And("m3/h m3/hr", 1 / 3600.0)
            .And("L/s", 1e-3)
            .And("L/min", 1e-3 / 60)
            .And("ft3/min cfm", Volume.CubicFoot / 60)
            .And("ft3/s cfs", Volume.CubicFoot)
            .And("ft3/h ft3/hr cfh", Volume.CubicFoot / 3600);
}

public sealed class Speed : IDimension
{
    public static Dimension Dimension { get; } =
        new Dimension("speed", "4 m/s")
            .Base("m/s m/sec mps ms-1")
            .And("km/h kmh kph km/hr", 1 / 3.6)
            .And("mph mi/h", U.Speed.FromMilesPerHour(1).MetersPerSecond)
            .And("kn kt kts knot knots", 1852 / 3600.0)
            .And("ft/s fps", Length.Foot)
            .And("ft/min fpm", Length.Foot / 60)
            .And("cm/s", 0.01)
            .And("m/h", 1 / 3600.0);
}

/// <summary>A compass direction, clockwise from north.</summary>
public sealed class Angle : IDimension
{
    public static Dimension Dimension { get; } = new Dimension("direction", "270 deg").Base("deg degree degrees");
}

public sealed class Temperature : IDimension
{
    public const double IcePointK = 273.15;

    public static Dimension Dimension { get; } =
        new Dimension("temperature", "20 C")
            .Base("K kelvin")
            .And("C degC celsius ℃", 1, IcePointK)
            .And("F degF fahrenheit ℉", 5 / 9.0, 459.67 * 5 / 9)
            .And("R degR", 5 / 9.0);
}

public sealed class Pressure : IDimension
{
    public const double AtmosphereKPa = 101.325;

    public static Dimension Dimension { get; } = WithUnits(new("absolute pressure", "75 mmHg"), "a");

    internal static Dimension WithUnits(Dimension dimension, string mark) =>
        dimension
            .Base($"kPa kPa{mark}")
            .And("Pa N/m2", 1e-3)
            .And("hPa", 0.1)
            .And($"MPa MPa{mark}", 1e3)
            .And($"bar bar{mark}", 100)
            .And($"mbar mbar{mark}", 0.1)
            .And($"atm atm{mark}", AtmosphereKPa)
            .And("mmHg", U.Pressure.FromMillimetersOfMercury(1).Kilopascals)
            .And("torr", AtmosphereKPa / 760)
            .And("inHg", U.Pressure.FromInchesOfMercury(1).Kilopascals)
            .And($"psi psi{mark}", U.Pressure.FromPoundsForcePerSquareInch(1).Kilopascals)
            .And("kgf/cm2 kg/cm2", 98.0665);
}

public sealed class GaugePressure : IDimension
{
    public static Dimension Dimension { get; } = Pressure.WithUnits(new("gauge pressure", "332 kPa"), "g");
}

public sealed class MolarMass : IDimension
{
    public static Dimension Dimension { get; } =
        new Dimension("molar mass", "78.11 g/mol").Base("g/mol kg/kmol lb/lbmol lb/lb-mol Da").And("kg/mol", 1e3);
}

/// <summary>A concentration in air, by mass or by volume. Only a molar mass turns one into the other.</summary>
public sealed class Concentration : IDimension
{
    public static Dimension Dimension { get; } =
        new Dimension("concentration", "3.25 mg/m3")
            .Base("mg/m3 mgm-3")
            .And("ug/m3 mcg/m3 ugm-3", 1e-3)
            .And("g/m3", 1e3)
            .Base("ppm ppmv ml/m3")
            .And("ppb ppbv", 1e-3)
            .And("vol%", 1e4);
}

public sealed class Density : IDimension
{
    public static Dimension Dimension { get; } =
        new Dimension("density", "1458 kg/m3")
            .Base("kg/m3 g/L")
            .And("g/cm3 g/mL g/cc kg/L kg/dm3 t/m3", 1e3)
            .And("lb/ft3 lb/cuft", Mass.Pound / Volume.CubicFoot)
            .And("lb/gal", Mass.Pound / Volume.Gallon);
}

public sealed class SpecificEnergy : IDimension
{
    // Both by the International Table definitions.
    internal const double BtuPerPound = 2326;
    internal const double CaloriePerGram = 4186.8;

    public static Dimension Dimension { get; } =
        new Dimension("heat per mass", "285457 J/kg")
            .Base("J/kg")
            .And("kJ/kg J/g", 1e3)
            .And("MJ/kg", 1e6)
            .And("cal/g kcal/kg", CaloriePerGram)
            .And("Btu/lb", BtuPerPound);
}

public sealed class HeatCapacity : IDimension
{
    public static Dimension Dimension { get; } =
        new Dimension("heat capacity", "943.8 J/kg/K")
            .Base("J/kg/K J/kgK J/kg-K J/kg/C J/kgC")
            .And("kJ/kg/K kJ/kgK kJ/kg-K kJ/kg/C kJ/kgC J/g/K J/gK J/g/C J/gC", 1e3)
            .And("cal/g/K cal/g/C cal/gC kcal/kg/K kcal/kg/C kcal/kgC", SpecificEnergy.CaloriePerGram)
            .And("Btu/lb/F Btu/lbF Btu/lb-F Btu/lb/R", SpecificEnergy.BtuPerPound * 1.8);
}

public sealed class Diffusivity : IDimension
{
    public static Dimension Dimension { get; } =
        new Dimension("diffusivity", "0.088 cm2/s")
            .Base("m2/s")
            .And("cm2/s", 1e-4)
            .And("mm2/s", 1e-6)
            .And("m2/h", 1 / 3600.0)
            .And("ft2/s", Math.Pow(Length.Foot, 2))
            .And("ft2/h ft2/hr", Math.Pow(Length.Foot, 2) / 3600);
}

public sealed class Viscosity : IDimension
{
    public static Dimension Dimension { get; } =
        new Dimension("viscosity", "0.59 cP").Base("cP mPas mPa/s centipoise").And("Pas Pa/s", 1e3);
}
