using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Risk;

/// <summary>
/// One substance's chronic exposure. A figure that cannot be computed is absent, and a finding says why.
/// </summary>
public sealed record SubstanceRisk
{
    public const double Benchmark = 1;
    public const double CarcinogenBenchmark = 0.1;

    [Headline]
    public required Figure EmissionKgPerH { get; init; }

    /// <summary>The estimate that a declared emission replaces.</summary>
    public Figure? CalculatedEmissionKgPerH { get; init; }

    public Figure? DeclaredEmissionKgPerH { get; init; }

    [Headline]
    public Figure? ConcentrationMgPerM3 { get; init; }

    [Headline]
    public Figure? ConcentrationPpm { get; init; }

    public Figure? LimitMgPerM3 { get; init; }

    public string? LimitSource { get; init; }

    public int? LimitYear { get; init; }

    [Headline]
    public Figure? HazardQuotient { get; init; }

    public double? HazardQuotientBenchmark { get; init; }

    /// <summary>This and the other figures over the year need a wind distribution.</summary>
    [Headline]
    public Figure? HoursPerYearOverLimit { get; init; }

    public Figure? ShareOfYearOverBenchmark { get; init; }

    /// <summary>By percentile, such as <c>p95</c>.</summary>
    public Map<YearPercentile>? Year { get; init; }

    [Headline]
    public Figure? AihaRating { get; init; }

    public string? AihaZone { get; init; }

    public Map<Figure>? AihaShares { get; init; }

    /// <summary>The FIOH class as a number, from 1 for insignificant to 5 for unbearable.</summary>
    [Headline]
    public Figure? FiohLevel { get; init; }

    public string? FiohClass { get; init; }

    public Map<Figure>? FiohShares { get; init; }

    /// <summary>At the mean wind.</summary>
    public Figure? DailyIntakeMgPerKgDay { get; init; }

    public Figure? AnnualIntakeMgPerKg { get; init; }

    public Figure? LongRunDailyIntakeMgPerKgDay { get; init; }

    [Headline]
    public Figure? IntakeHazardQuotient { get; init; }

    /// <summary>From the long-run intake. This is the one to judge by.</summary>
    [Headline]
    public Figure? CancerRisk { get; init; }

    public Figure? CancerRiskAtMeanWind { get; init; }

    public double? CancerRiskBenchmark { get; init; }

    public Figure? ShareOfYearOverRiskBenchmark { get; init; }

    public Figure? ConcentrationAtRiskBenchmarkMgPerM3 { get; init; }

    public Figure? HazardQuotientAtRiskBenchmark { get; init; }

    public Figure? CancerRiskAtQuotientBenchmark { get; init; }

    public StricterBenchmark? StricterBenchmark { get; init; }

    internal static SubstanceRisk Of(
        Calculation calculation,
        string id,
        EmissionInventory inventory,
        AirFlow? air,
        WindYear year
    )
    {
        var substance = calculation.Study.Substances[id];
        var emission = inventory.Emission(id)!.Value;
        var declared = calculation.Study.DeclaredEmissions.ContainsKey(id);
        Figure? concentration = air is null
            ? null
            : AirConcentration
                .Of(emission, air.FlowM3PerS)
                .Named("C", "mg/m³", $"concentration of {id}", Sources.FugitiveEmissions);
        var limit = AirConcentration.Limit(calculation, id);
        var risk = new SubstanceRisk
        {
            EmissionKgPerH = emission,
            DeclaredEmissionKgPerH = declared ? emission : null,
            CalculatedEmissionKgPerH =
                declared && inventory.Calculated.TryGetValue(id, out var calculated) ? calculated : null,
            ConcentrationMgPerM3 = concentration,
            ConcentrationPpm = (concentration / AirConcentration.MgPerM3PerPpm(calculation, id))?.Named(
                "Cppm",
                "ppm",
                $"concentration of {id} by volume"
            ),
            LimitMgPerM3 = limit,
            LimitSource = limit is null ? null : substance.LimitSource,
            LimitYear = limit is null ? null : substance.YearOfLimit(),

            // HQ = C / EL (Hassim and Hurme 2010), both in mg/m³.
            HazardQuotient = (concentration / limit)?.Named("HQ", "", $"hazard quotient of {id}", Sources.ExposureRisk),
            HazardQuotientBenchmark =
                limit is null ? null
                : substance.Carcinogen == true ? CarcinogenBenchmark
                : Benchmark,
        };
        risk.NoteFindings(calculation, id);
        risk = risk.WithRatings(calculation, id, year).WithIntake(calculation, id, year);
        return risk with
        {
            Year = concentration is null
                ? null
                : year.Spread(id, concentration, risk.HazardQuotient, risk.CancerRiskAtMeanWind),
        };
    }

    private SubstanceRisk WithRatings(Calculation calculation, string id, WindYear year)
    {
        if (HazardQuotient is not { } quotient)
        {
            return this;
        }

        var (rating, level) = Band.Of(Aiha.Ratings, quotient, $"AIHA rating of {id}");
        var classes = Fioh.BandsOf(calculation.Study.Substances[id].HazardCodes);
        (Band Band, Figure Level)? fioh = classes is null ? null : Band.Of(classes, quotient, $"FIOH class of {id}");
        return this with
        {
            HoursPerYearOverLimit = year.HoursOverLimit(quotient, id),
            ShareOfYearOverBenchmark = year.ShareOver(quotient, HazardQuotientBenchmark, $"{id} is over its benchmark"),
            AihaRating = level,
            AihaZone = Aiha.ZoneOf(rating.Level),
            AihaShares = year.Shares(quotient, Aiha.Ratings, id),
            FiohLevel = fioh?.Level.Because(calculation.Choice("substances", id, "hazardCodes")),
            FiohClass = fioh?.Band.Name,
            FiohShares = classes is null ? null : year.Shares(quotient, classes, id),
        };
    }

    private void NoteFindings(Calculation calculation, string id)
    {
        var substance = calculation.Study.Substances[id];
        var path = $"substances.{id}";
        if (LimitMgPerM3 is null && substance.Harmless != true)
        {
            var cause = substance.Limit is null ? "has no exposure limit" : "has a limit in ppm but no molar mass";
            calculation.AddFinding(
                FindingKind.Gap,
                "no-limit",
                $"{id} {cause}, so it has no hazard quotient and the mixture's is too low.",
                path
            );
        }

        var hasPotency = (substance.SlopeFactor ?? substance.UnitRisk) is not null;
        if (substance.Carcinogen == true && !hasPotency)
        {
            calculation.AddFinding(
                FindingKind.Gap,
                "no-slope-factor",
                $"{id} is a carcinogen with no slope factor or unit risk, so it has no cancer risk.",
                path
            );
        }

        if (
            substance.Carcinogen is null
            && (
                hasPotency
                || substance
                    .HazardCodes?.SelectMany(code => Fioh.Split(code) ?? [])
                    .Any(code => code is "R45" or "R49" or "H350") == true
            )
        )
        {
            calculation.AddFinding(
                FindingKind.Assumption,
                "carcinogen-not-marked",
                $"{id} has a carcinogen's data but is not marked as one, "
                    + $"so its hazard quotient is held to 1 and not 0.1.",
                path
            );
        }

        if (HazardQuotient is { } quotient && quotient.Value > HazardQuotientBenchmark)
        {
            calculation.AddFinding(
                FindingKind.Concern,
                quotient.Value > Benchmark ? "over-limit" : "over-carcinogen-benchmark",
                quotient.Value > Benchmark
                    ? $"{id} is at {quotient} times its exposure limit."
                    : $"{id} is a carcinogen, and its hazard quotient of {quotient} is above the "
                        + $"benchmark of {Wording.Number(CarcinogenBenchmark)}.",
                path
            );
        }
    }
}
