using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Risk;

public enum StricterBenchmark
{
    CancerRisk,
    HazardQuotient,
}

/// <summary>Intake-based risk (Hassim and Hurme 2010, section 3.7).</summary>
internal static class Intake
{
    public const double WorkerRiskBenchmark = 1e-4;

    // The person for whom unit risks and reference concentrations are stated: 70 kg, breathing 20 m³ a day.
    private const double ReferenceM3PerKgDay = 20 / 70.0;
    private const double DaysPerYear = 365;
    private const double LifeYears = 70;

    private static readonly Default Air = new(10, Sources.ExposureRisk);
    private static readonly Default Shifts = new(204, Sources.ExposureRisk);
    private static readonly Default Weight = new(70, Sources.ExposureRisk + ", worked back from Table 6");
    private static readonly Default Benchmark = new(WorkerRiskBenchmark, Sources.ExposureRisk);

    public static SubstanceRisk WithIntake(this SubstanceRisk risk, Calculation calculation, string id, WindYear year)
    {
        if (risk.ConcentrationMgPerM3 is not { } concentration)
        {
            return risk;
        }

        // CDI = C × air per shift × (shifts / 365) / body weight, in mg/(kg·day).
        var settings = calculation.Study.Exposure;
        var perConcentration = (
            calculation.InputOr("V", settings?.AirPerShift, "m³", Air, "exposure", "airPerShift")
            * (calculation.InputOr("N", settings?.ShiftsPerYear, "", Shifts, "exposure", "shiftsPerYear") / DaysPerYear)
            / calculation.InputOr("W", settings?.BodyWeight, "kg", Weight, "exposure", "bodyWeight")
        ).Named("IR", "m³/(kg·day)", "air breathed at work", Sources.ExposureRisk);
        var daily = (concentration * perConcentration).Named(
            "CDI",
            "mg/(kg·day)",
            $"daily intake of {id} at the mean wind",
            Sources.ExposureRisk
        );
        var longRun = (daily * year.LongRunFactor).Named("CDI", "mg/(kg·day)", $"long-run daily intake of {id}");
        risk = risk with
        {
            DailyIntakeMgPerKgDay = daily,
            LongRunDailyIntakeMgPerKgDay = longRun,
            AnnualIntakeMgPerKg = (DaysPerYear * daily).Named("AI", "mg/kg", $"annual intake of {id} at the mean wind"),
            IntakeHazardQuotient = (longRun / ReferenceDose(calculation, id))?.Named(
                "HQi",
                "",
                $"intake hazard quotient of {id}",
                Sources.ExposureRisk + ", equation 7"
            ),
        };
        var substance = calculation.Study.Substances[id];
        var isPublicLevel = substance.ReferenceDose is null && substance.HasCopied("referenceConcentration");
        if (calculation.Rules.SetsPublicLevelsAside && isPublicLevel && risk.LimitMgPerM3 is not null)
        {
            risk = risk with { IntakeLevelIsForThePublic = true };
        }
        else if (risk.IntakeHazardQuotient is { Value: > 1 } quotient)
        {
            calculation.AddFinding(
                FindingKind.Concern,
                "over-reference-dose",
                $"The intake of {id} is {quotient} times its reference dose.",
                $"substances.{id}"
            );
        }

        return SlopeFactor(calculation, id) is { } slope
            ? WithCancerRisk(risk, calculation, id, ForWorkingYears(calculation, slope), perConcentration, year)
            : risk;
    }

    // A slope factor is for a life of 70 years.
    private static Figure ForWorkingYears(Calculation calculation, Figure slope)
    {
        if (calculation.Study.Exposure?.WorkingYears is not { } years)
        {
            return slope;
        }

        calculation.AddFinding(
            FindingKind.Assumption,
            "working-years",
            $"Cancer risks are for {Wording.Number(years)} years of work, which is "
                + $"{Wording.Figure(years / LifeYears)} of the risk over a life of 70.",
            "exposure.workingYears"
        );
        return (slope * calculation.Input("Y", years, "years", "exposure", "workingYears") / LifeYears).Named(
            "SFw",
            "kg·day/mg",
            "slope factor for the years of work",
            Sources.OwnRule
        );
    }

    private static SubstanceRisk WithCancerRisk(
        SubstanceRisk risk,
        Calculation calculation,
        string id,
        Figure slope,
        Figure perConcentration,
        WindYear year
    )
    {
        const string Equation = Sources.ExposureRisk + ", equation 8";
        var benchmark = calculation.InputOr(
            "Rb",
            calculation.Study.Exposure?.CancerRiskBenchmark,
            "",
            Benchmark,
            "exposure",
            "cancerRiskBenchmark"
        );
        var atMeanWind = (risk.DailyIntakeMgPerKgDay!.Value * slope).Named(
            "R",
            "",
            $"cancer risk of {id} at the mean wind",
            Equation
        );
        var longRun = (risk.LongRunDailyIntakeMgPerKgDay!.Value * slope).Named(
            "R",
            "",
            $"cancer risk of {id} over a working life",
            Equation
        );
        var allowed = (benchmark / (perConcentration * slope)).Named(
            "Cb",
            "mg/m³",
            $"concentration of {id} that meets the risk benchmark",
            Sources.ExposureRisk + ", Table 6"
        );
        var quotient = (allowed / risk.LimitMgPerM3)?.Named(
            "HQb",
            "",
            $"hazard quotient of {id} at the risk benchmark"
        );
        if (longRun.Value > benchmark.Value)
        {
            var range =
                longRun.Value > 0.01
                    ? " Above 0.01 the linear model overstates it, and it is no longer a probability."
                    : "";
            calculation.AddFinding(
                FindingKind.Concern,
                "over-cancer-risk-benchmark",
                $"The cancer risk of {id} is {longRun}, "
                    + $"above the benchmark of {Wording.Number(benchmark.Value)}.{range}",
                $"substances.{id}"
            );
        }

        return risk with
        {
            CancerRiskAtMeanWind = atMeanWind,
            CancerRisk = longRun,
            CancerRiskBenchmark = benchmark.Value,
            ShareOfYearOverRiskBenchmark = year.ShareOver(
                atMeanWind,
                benchmark,
                $"the cancer risk of {id} is over its benchmark"
            ),
            ConcentrationAtRiskBenchmarkMgPerM3 = allowed,
            HazardQuotientAtRiskBenchmark = quotient,
            CancerRiskAtQuotientBenchmark = (benchmark * risk.HazardQuotientBenchmark / quotient)?.Named(
                "R",
                "",
                $"cancer risk of {id} at its hazard quotient's benchmark"
            ),
            StricterBenchmark =
                quotient is null ? null
                : quotient.Value.Value < risk.HazardQuotientBenchmark ? StricterBenchmark.CancerRisk
                : StricterBenchmark.HazardQuotient,
        };
    }

    /// <summary>In kg·day/mg: as given, or a unit risk per µg/m³ × 3500.</summary>
    internal static Figure? SlopeFactor(Calculation calculation, string id) =>
        calculation.Study.Substances[id] switch
        {
            { SlopeFactor: { } slope } => calculation.Input("SF", slope, "kg·day/mg", "substances", id, "slopeFactor"),
            { UnitRisk: { } unitRisk } => (
                calculation.Input("UR", unitRisk, "per µg/m³", "substances", id, "unitRisk")
                * (1000 / ReferenceM3PerKgDay)
            ).Named("SF", "kg·day/mg", $"slope factor of {id}", "70 kg and 20 m³ a day"),
            _ => null,
        };

    private static Figure? ReferenceDose(Calculation calculation, string id) =>
        calculation.Study.Substances[id] is var substance && substance.ReferenceDose is { } dose
            ? calculation.Input("RfD", dose, "mg/(kg·day)", "substances", id, "referenceDose")
            : (
                AirConcentration.InMgPerM3(
                    calculation,
                    id,
                    "RfC",
                    substance.ReferenceConcentration,
                    "referenceConcentration"
                ) * ReferenceM3PerKgDay
            )?.Named("RfD", "mg/(kg·day)", $"reference dose of {id}", "70 kg and 20 m³ a day");
}
