using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Quantities;

namespace OccuHealth.Domain.Enclosures;

/// <summary>
/// The liquid's vapour pressure in kPa: one known value, moved to other temperatures along the best curve that the
/// substance has.
/// </summary>
internal sealed class Volatility(Room room)
{
    public const string TooLow = "vapour-pressure-too-low";
    private const double StatedAtK = Temperature.IcePointK + 20;
    private const double SameK = 0.01;

    private Figure? AtTwenty =>
        room.Substance.VapourPressure is { InBase: > 0 } stated
            ? room.Property("P20", stated, "kPa", "vapourPressure")
            : (Figure?)null;

    private Figure? BoilingK =>
        room.Substance.BoilingPoint is { } stated ? room.Property("Tb", stated, "K", "boilingPoint") : (Figure?)null;

    /// <summary>At the room's temperature, with a finding for any estimate.</summary>
    public Figure? InRoom()
    {
        var kelvin = room.Kelvin;
        if (At(kelvin) is { } known)
        {
            if (known.Estimated)
            {
                room.AddFinding(
                    FindingKind.Assumption,
                    "vapour-pressure-estimated",
                    $"the vapour pressure of {known.KPa} kPa is estimated by Clausius–Clapeyron. "
                        + $"State the enclosure's 'vapourPressure' if it is known."
                );
            }

            return known.KPa.Named(
                "P°",
                "kPa",
                $"vapour pressure of {room.Stated.Substance}",
                known.Estimated ? "Clausius–Clapeyron" : null
            );
        }

        // With a stated rate the vapour pressure only caps the concentration, and a value that is too low must not.
        var warmer = kelvin.Value > StatedAtK;
        if (AtTwenty is not { } standIn || room.Stated.PoolArea is null)
        {
            return null;
        }

        room.AddFinding(
            warmer ? FindingKind.Gap : FindingKind.Assumption,
            warmer ? TooLow : "vapour-pressure-too-high",
            $"equation 5 needs the vapour pressure at {room.Stated.Temperature}, and only that at 20 °C is "
                + $"known, so the figures are too {(warmer ? "low" : "high")}. Give the enclosure's "
                + $"'vapourPressure', "
                + $"or the substance's 'boilingPoint' or a 'vapourPressureCurve' that covers this temperature."
        );
        return standIn;
    }

    public (Figure KPa, bool Estimated)? At(Figure kelvin)
    {
        if (room.Stated.VapourPressure is { } own)
        {
            return Moved(room.Input("Pv", own, "kPa", "vapourPressure"), room.Kelvin, kelvin);
        }

        if (AtTwenty is { } stated)
        {
            return Moved(stated, StatedAtK, kelvin);
        }

        if (Curve(kelvin) is { } onCurve)
        {
            return (onCurve, false);
        }

        if (BoilingK is { } boiling)
        {
            return Moved(Pressure.AtmosphereKPa, boiling, kelvin);
        }

        return null;
    }

    private (Figure KPa, bool Estimated)? Moved(Figure known, Figure from, Figure to)
    {
        if (Math.Abs(from.Value - to.Value) < SameK)
        {
            return (known, false);
        }

        if (Curve(to) / Curve(from) is { } ratio)
        {
            return (known * ratio, false);
        }

        if (Slope() is { } slope)
        {
            return (known * Figure.Exp(slope * ((1 / from) - (1 / to))), true);
        }

        return null;
    }

    private Figure? Curve(Figure kelvin) =>
        room.Substance.VapourPressureCurve is { } curve && curve.KPaAt(kelvin.Value) is { } kPa and > 0
            ? Figure
                .Call(
                    "exp({1} + {2} / {0} + {3} × ln({0}) + {4} × {0}^{5}) / 1000",
                    kPa,
                    kelvin,
                    Term("a", curve.A),
                    Term("b", curve.B),
                    Term("c", curve.C),
                    Term("d", curve.D),
                    Term("e", curve.E)
                )
                .Named("Pc", "kPa", "vapour pressure on the curve", "DIPPR equation 101")
            : (Figure?)null;

    private Figure Term(string key, double? value) =>
        value is { } given
            ? room.Calculation.Input(key, given, "", "substances", room.Stated.Substance, "vapourPressureCurve", key)
            : 0;

    // B of ln P = A − B/T, in kelvin: through the two known points, or else from the heat of vaporisation.
    private Figure? Slope()
    {
        if (
            AtTwenty is { } stated
            && BoilingK is { } boiling
            && Math.Abs(boiling.Value - StatedAtK) > 5
            && Figure.Ln(Pressure.AtmosphereKPa / stated) / ((1 / (Figure)StatedAtK) - (1 / boiling))
                is { Value: > 0 } slope
        )
        {
            return slope.Named("B", "K", "slope of the vapour pressure, from 20 °C to the boiling point");
        }

        return room.Substance.HeatOfVaporisation is { } heat
            ? (
                room.Property("Hv", heat, "kJ/kg", "heatOfVaporisation")
                * room.MolarMass
                / AirConcentration.GasConstant(room.Calculation)
            ).Named("B", "K", "slope of the vapour pressure")
            : (Figure?)null;
    }
}
