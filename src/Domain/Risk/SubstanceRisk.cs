using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Risk;

/// <summary>One substance's chronic exposure. A figure that cannot be computed is absent, and a finding says why.</summary>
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

    [Headline]
    public Figure? HazardQuotient { get; init; }

    public double? HazardQuotientBenchmark { get; init; }

    internal static SubstanceRisk Of(Calculation calculation, string id, EmissionInventory inventory, AirFlow? air)
    {
        var substance = calculation.Study.Substances[id];
        var emission = inventory.Emission(id)!.Value;
        var declared = calculation.Study.DeclaredEmissions.ContainsKey(id);
        Figure? concentration = air is null ? null : AirConcentration.Of(emission, air.FlowM3PerS).Named("C", "mg/m³", $"concentration of {id}", Sources.FugitiveEmissions);
        var limit = AirConcentration.Limit(calculation, id);
        var risk = new SubstanceRisk
        {
            EmissionKgPerH = emission,
            DeclaredEmissionKgPerH = declared ? emission : null,
            CalculatedEmissionKgPerH = declared && inventory.Calculated.TryGetValue(id, out var calculated) ? calculated : null,
            ConcentrationMgPerM3 = concentration,
            ConcentrationPpm = (concentration / AirConcentration.MgPerM3PerPpm(calculation, id))?.Named("Cppm", "ppm", $"concentration of {id} by volume"),
            LimitMgPerM3 = limit,
            LimitSource = limit is null ? null : substance.LimitSource,

            // HQ = C / EL (Hassim and Hurme 2010), both in mg/m³.
            HazardQuotient = (concentration / limit)?.Named("HQ", "", $"hazard quotient of {id}", Sources.ExposureRisk),
            HazardQuotientBenchmark = limit is null ? null : substance.Carcinogen == true ? CarcinogenBenchmark : Benchmark,
        };
        risk.NoteFindings(calculation, id);
        return risk;
    }

    private void NoteFindings(Calculation calculation, string id)
    {
        var substance = calculation.Study.Substances[id];
        var path = $"substances.{id}";
        if (LimitMgPerM3 is null && substance.Harmless != true)
        {
            var cause = substance.Limit is null ? "has no exposure limit" : "has a limit in ppm but no molar mass";
            calculation.Find(FindingKind.Gap, "no-limit", $"{id} {cause}, so it has no hazard quotient and the mixture's is too low.", path);
        }

        if (HazardQuotient is { } quotient && quotient.Value > HazardQuotientBenchmark)
        {
            calculation.Find(FindingKind.Concern, quotient.Value > Benchmark ? "over-limit" : "over-carcinogen-benchmark", quotient.Value > Benchmark
                ? $"{id} is at {quotient} times its exposure limit."
                : $"{id} is a carcinogen, and its hazard quotient of {quotient} is above the benchmark of {Wording.Number(CarcinogenBenchmark)}.", path);
        }
    }
}
