using MathNet.Numerics;
using OccuHealth.Domain.Calculations;

namespace OccuHealth.Domain.Enclosures;

/// <summary>
/// The balance V dC/dt = E − Mf Qv C from clean air, held at saturation (Lee 1998, equations 6 to 9). In ppm and
/// minutes.
/// </summary>
internal sealed class RoomAir
{
    public const double Million = 1e6;

    // After this many time constants the concentration is steady to the last digit.
    private const double Settled = 36;

    public RoomAir(Room room, Figure evaporationKgPerS, Figure saturationPpm, Figure mixing)
    {
        var flow = mixing * room.Ventilation;
        SaturationPpm = saturationPpm;
        UncappedPpm = (Million * evaporationKgPerS / (room.VapourDensity * flow)).Named(
            "Cu",
            "ppm",
            "steady concentration before the cap at saturation",
            Room.Paper + ", equation 8"
        );
        SteadyPpm = Figure.Min(UncappedPpm, saturationPpm).Named("C", "ppm", $"steady concentration in {room.Id}");
        TimeConstant = room.Stated.Volume is { } volume
            ? (room.Input("V", volume, "m³", "volume") / (60 * flow)).Named(
                "τ",
                "min",
                "time constant of the room",
                Room.Paper + ", equation 6"
            )
            : (Figure?)null;
    }

    public Figure SaturationPpm { get; }

    public Figure UncappedPpm { get; }

    public Figure SteadyPpm { get; }

    /// <summary>Null without the room's volume. The members below need it.</summary>
    public Figure? TimeConstant { get; }

    /// <summary>When the concentration stops rising.</summary>
    public double PlateauMinutes =>
        Math.Min(Settled * TimeConstant!.Value.Value, TimeTo(SaturationPpm.Value / UncappedPpm.Value));

    public Figure PpmAfter(Figure minutes) =>
        Figure.Call(
            "min({0} × (1 − exp(−{1} / {2})), {3})",
            PpmAt(minutes.Value),
            UncappedPpm,
            minutes,
            TimeConstant!.Value,
            SaturationPpm
        );

    /// <summary>Null for a concentration that is never reached.</summary>
    public Figure? MinutesTo(Figure ppm) =>
        TimeConstant is { } constant && ppm.Value < SteadyPpm.Value
            ? Figure.Call("−{0} × ln(1 − {1} / {2})", TimeTo(ppm.Value / UncappedPpm.Value), constant, ppm, UncappedPpm)
            : (Figure?)null;

    public double PpmAt(double minutes) =>
        Math.Min(
            -UncappedPpm.Value * SpecialFunctions.Expm1(-minutes / TimeConstant!.Value.Value),
            SaturationPpm.Value
        );

    /// <summary>
    /// ln ∫Cⁿ dt (equation 18). The integrand is scaled by the last concentration, so that no power overflows.
    /// </summary>
    public double LogLoad(double n, double minutes)
    {
        var rise = Math.Min(minutes, PlateauMinutes);
        var last = PpmAt(minutes);

        // t = rise × z³ smooths the start, where Cⁿ goes as tⁿ.
        var rising =
            rise * Integrate.GaussLegendre(z => 3 * z * z * Math.Pow(PpmAt(rise * z * z * z) / last, n), 0, 1, 32);
        return (n * Math.Log(last)) + Math.Log(rising + (minutes - rise));
    }

    private double TimeTo(double share) =>
        share < 1 ? -TimeConstant!.Value.Value * SpecialFunctions.Log1p(-share) : double.PositiveInfinity;
}
