using MathNet.Numerics.RootFinding;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Domain.Enclosures;

/// <summary>
/// Y = a + b ln ∫Cⁿ dt and its inverses (Lee 1998, equations 16 to 21). The constant a is for ppm of the whole vapour.
/// </summary>
internal sealed record Lethality(Figure A, Figure B, Figure N, Figure Target, string Source)
{
    /// <summary>Probits are for acute exposure, so a time beyond a day is not given.</summary>
    private const double LongestMinutes = 1440;

    private static readonly Default OnePerCent = new(0.01, Room.Paper + ", Table 2");

    private Figure TargetLogLoad =>
        ((5 + Figure.Call("Φ⁻¹({0})", Gaussian.Quantile(Target.Value), Target) - A) / B).Named(
            "lnL",
            "",
            "logarithm of the toxic load at the target probability"
        );

    public static Lethality? Of(Room room)
    {
        var calculation = room.Calculation;
        var id = room.Stated.Substance;
        Figure a,
            b,
            n;
        string source;
        if (room.Substance.Probit is { } own)
        {
            Figure Stated(string key, double value) =>
                calculation.Input(key, value, "", "substances", id, "probit", key);
            a = Stated("a", own.A);
            b = Stated("b", own.B);
            n = Stated("n", own.N);
            source = $"the study, for {own.Unit ?? "ppm"}";
            if (own.Unit is not (null or "ppm"))
            {
                a = (a + (b * n * Figure.Ln(room.VapourDensity))).Named(
                    "appm",
                    "",
                    "probit constant, from mg/m³ to ppm in this room"
                );
            }
        }
        else if (ProbitTable.Find(id, room.Substance, calculation.Rules) is { } row)
        {
            Figure Listed(string key, double value) =>
                calculation.Constant(key, value, "", $"probit constant {key} of {row.Names[0]}", ProbitTable.Source);
            a = Listed("a", row.A);
            b = Listed("b", row.B);
            n = Listed("n", row.N);
            source = $"{ProbitTable.Source}: {row.Names[0]}";
        }
        else
        {
            return null;
        }

        if (room.MoleFraction is { } share)
        {
            a = (a + (b * n * Figure.Ln(share))).Named(
                "amix",
                "",
                "probit constant of the mixture",
                Room.Paper + ", equation 21"
            );
        }

        return new(
            a,
            b,
            n,
            calculation.InputOr(
                "p",
                room.Stated.TargetProbability,
                "",
                OnePerCent,
                "enclosures",
                room.Id,
                "targetProbability"
            ),
            source
        );
    }

    public static Figure Probability(Figure probit) =>
        Figure
            .Call("Φ({0} − 5)", Gaussian.Cdf(probit.Value - 5), probit)
            .Named("Pd", "", "probability of death", Room.Paper + ", equation 16");

    public Figure Steady(Figure ppm, Figure minutes) =>
        (A + (B * ((N * Figure.Ln(ppm)) + Figure.Ln(minutes)))).Named(
            "Y",
            "",
            "probit at the steady concentration",
            Room.Paper + ", equation 19"
        );

    public Figure Rising(RoomAir air, Figure minutes)
    {
        var load = Figure.Call(
            "ln(∫ min({0} × (1 − exp(−s / {1})), {2})^{3} ds, s from 0 to {4})",
            air.LogLoad(N.Value, minutes.Value),
            air.UncappedPpm,
            air.TimeConstant!.Value,
            air.SaturationPpm,
            N,
            minutes
        );
        return (A + (B * load.Named("lnL", "", "logarithm of the toxic load", Room.Paper + ", equation 18"))).Named(
            "Y",
            "",
            "probit on the rising concentration",
            Room.Paper + ", equation 17"
        );
    }

    /// <summary>Null where even the pure vapour falls short.</summary>
    public Figure? PpmAtTarget(Figure minutes) =>
        Figure.Exp((TargetLogLoad - Figure.Ln(minutes)) / N) is { Value: <= RoomAir.Million } ppm
            ? ppm.Named("Cp", "ppm", "steady concentration that gives the target probability")
            : (Figure?)null;

    public Figure? SteadyMinutesToTarget(Figure ppm) =>
        Figure.Exp(TargetLogLoad - (N * Figure.Ln(ppm))) is { Value: <= LongestMinutes } minutes
            ? minutes.Named("tp", "min", "time to the target probability at the steady concentration")
            : (Figure?)null;

    public Figure? RisingMinutesToTarget(RoomAir air)
    {
        // A rising concentration takes longer than the steady one, which brackets the root from below.
        var load = TargetLogLoad;
        var least = Math.Max(load.Value - (N.Value * Math.Log(air.SteadyPpm.Value)) - 1, -100);
        var most = Math.Log(LongestMinutes);
        return
            least < most
            && Brent.TryFindRoot(
                log => air.LogLoad(N.Value, Math.Exp(log)) - load.Value,
                least,
                most,
                1e-11,
                200,
                out var root
            )
            ? Figure
                .Call(
                    "t at which ln(∫ min({0} × (1 − exp(−s / {1})), {2})^{3} ds) = {4}",
                    Math.Exp(root),
                    air.UncappedPpm,
                    air.TimeConstant!.Value,
                    air.SaturationPpm,
                    N,
                    load
                )
                .Named("tp", "min", "time to the target probability on the rising concentration")
            : (Figure?)null;
    }
}
