using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Enclosures;

/// <summary>From a pool to its evaporation, the air in the room and the probit (Lee 1998).</summary>
internal static class EnclosureAssessor
{
    public static EnclosureResult? Assess(Calculation calculation, string id)
    {
        var stated = calculation.Study.Enclosures[id];
        if (
            stated is not { Substance: not null, Temperature: not null, Ventilation: not null }
            || calculation.Study.Substances.GetValueOrDefault(stated.Substance) is not { } substance
        )
        {
            return null;
        }

        var room = new Room(calculation, id, stated, substance);
        if (!EnclosureRules.InputsSuffice(room))
        {
            return null;
        }

        var vapour = new Volatility(room).InRoom();
        var transfer = room.PoolArea is { } area ? MassTransfer.Of(room, area) : null;
        if (room.PoolArea is not null && (!EnclosureRules.PoolEvaporates(room, vapour) || transfer is null))
        {
            return null;
        }

        var saturation = vapour is { } known
            ? (RoomAir.Million * Figure.Min(known / room.PressureKPa, 1)).Named("Csat", "ppm", "saturated air")
            : RoomAir.Million;
        var evaporation = transfer is null
            ? room.Input("E", stated.EvaporationRate!, "kg/s", "evaporationRate")
            : Evaporation(
                room,
                transfer.Coefficient.Because(calculation.Choice("enclosures", id, "correlation")),
                vapour!.Value
            );
        var air = new RoomAir(room, evaporation, saturation, room.MixingFactor);
        var lethality = Lethality.Of(room);
        EnclosureRules.NoteFindings(room, air, lethality);

        MixingResult Mixed(string end, double factor)
        {
            var mixing = calculation.Constant("Mf", factor, "", $"{end} mixing", Room.Paper);
            var ppm = new RoomAir(room, evaporation, saturation, mixing).SteadyPpm;
            var probit = room.ExposureMinutes is { } minutes ? lethality?.Steady(ppm, minutes) : null;
            return new(mixing, ppm, probit, probit is { } y ? Lethality.Probability(y) : (Figure?)null);
        }

        var result = new EnclosureResult
        {
            Substance = stated.Substance,
            EvaporationKgPerS = evaporation,
            ConcentrationPpm = air.SteadyPpm,
            ConcentrationMgPerM3 = (air.SteadyPpm * room.VapourDensity).Named(
                "Cm",
                "mg/m³",
                $"steady concentration in {id} by mass"
            ),
            UncappedConcentrationPpm = air.UncappedPpm.Value > saturation.Value ? air.UncappedPpm : (Figure?)null,
            SubstanceConcentrationPpm = (air.SteadyPpm * room.MoleFraction)?.Named(
                "Cx",
                "ppm",
                $"steady concentration of {stated.Substance} alone"
            ),
            VapourPressureKPa = vapour,
            SaturationPpm = vapour is null ? (Figure?)null : saturation,
            MixingFactor = room.MixingFactor,
            MixingRange = Map<MixingResult>
                .Empty.Set("poor", Mixed("poor", Room.PoorMixing))
                .Set("good", Mixed("good", Room.GoodMixing)),
            Limits = LimitCheck.All(room, air),
            TimeConstantMinutes = air.TimeConstant,
            ConcentrationAtEndOfExposurePpm =
                air.TimeConstant is not null && room.ExposureMinutes is { } end
                    ? air.PpmAfter(end)
                        .Named("Ct", "ppm", "concentration at the end of the exposure", Room.Paper + ", equation 6")
                    : (Figure?)null,
            Series = EnclosureSeries.Of(room, air, transfer, vapour),
        };
        result = calculation.Rules.AssessesAtmosphere ? Atmosphere.Assess(result, room) : result;
        result = transfer is null ? result : result.WithPool(room, air, transfer);
        return lethality is null ? result : result.WithProbits(room, air, lethality);
    }

    // E = M K A P° / (R T): kg/s from kg/kmol, m/s, m² and kPa.
    private static Figure Evaporation(Room room, Figure coefficient, Figure vapourKPa) =>
        (
            room.MolarMass
            * coefficient
            * room.PoolArea!.Value
            * vapourKPa
            / (AirConcentration.GasConstant(room.Calculation) * room.Kelvin)
        ).Named("E", "kg/s", $"evaporation in {room.Id}", Room.Paper + ", equation 5");

    private static EnclosureResult WithPool(this EnclosureResult result, Room room, RoomAir air, MassTransfer transfer)
    {
        CorrelationResult By(Figure coefficient)
        {
            var evaporation = Evaporation(room, coefficient, result.VapourPressureKPa!.Value);
            return new(
                coefficient,
                evaporation,
                new RoomAir(room, evaporation, air.SaturationPpm, room.MixingFactor).SteadyPpm
            );
        }

        return result with
        {
            Correlation = transfer.InUse,
            Correlations = transfer.Coefficients.ToMap(pair => pair.Key.Name(), pair => By(pair.Value)),
            DiffusivityM2PerS = transfer.Diffusivity,
            SchmidtNumber = transfer.Schmidt,

            // Equation 4 in equation 7: K A (Csat − C) = Mf Qv C.
            ConcentrationWithBackPressurePpm = (
                air.SaturationPpm
                / (1 + (room.MixingFactor * room.Ventilation / (transfer.Coefficient * room.PoolArea!.Value)))
            ).Named("Cb", "ppm", "steady concentration with back pressure", Room.Paper + ", equations 4 and 7"),
        };
    }

    private static EnclosureResult WithProbits(this EnclosureResult result, Room room, RoomAir air, Lethality lethality)
    {
        result = result with
        {
            ProbitSource = lethality.Source,
            ProbitConstant = lethality.A,
            TargetProbability = lethality.Target,
            TimeToTargetMinutes = lethality.SteadyMinutesToTarget(air.SteadyPpm),
            RisingTimeToTargetMinutes = air.TimeConstant is null ? null : lethality.RisingMinutesToTarget(air),
        };
        if (room.ExposureMinutes is not { } minutes)
        {
            return result;
        }

        var steady = lethality.Steady(air.SteadyPpm, minutes);
        var rising = air.TimeConstant is null ? (Figure?)null : lethality.Rising(air, minutes);
        return result with
        {
            Probit = steady,
            FatalityProbability = Lethality.Probability(steady),
            RisingProbit = rising,
            RisingFatalityProbability = rising is { } probit ? Lethality.Probability(probit) : (Figure?)null,
            ConcentrationAtTargetPpm = lethality.PpmAtTarget(minutes),
        };
    }
}
