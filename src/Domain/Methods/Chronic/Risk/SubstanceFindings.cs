using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Risk;

/// <summary>What a reader must know about one substance's chronic figures.</summary>
internal static class SubstanceFindings
{
    private const double InvolatileBelowKPa = 0.001;
    private const double InvolatileBoilsAboveC = 250;

    public static bool HardlyEvaporates(Substance substance) =>
        substance.VapourPressure is { } pressure
            ? pressure.In("kPa") < InvolatileBelowKPa
            : substance.BoilingPoint?.In("C") > InvolatileBoilsAboveC;

    public static void Note(Calculation calculation, string id, SubstanceRisk risk)
    {
        var substance = calculation.Study.Substances[id];
        var findings = Limits(calculation, id, substance, risk)
            .Concat(Cancer(id, substance))
            .Concat(Levels(id, substance, risk));
        foreach (var (kind, code, message) in findings)
        {
            calculation.AddFinding(kind, code, message, $"substances.{id}");
        }
    }

    private static IEnumerable<(FindingKind, string, string)> Limits(
        Calculation calculation,
        string id,
        Substance substance,
        SubstanceRisk risk
    )
    {
        var inPpm = ExposureLimits.Kinds.Any(kind => substance.LimitOf(kind)?.Unit.Base == "ppm");
        if (risk.LimitMgPerM3 is null && calculation.NeedsLimit(id))
        {
            var cause =
                inPpm && substance.MolarMass is null ? "has a limit in ppm but no molar mass" : "has no exposure limit";
            yield return (
                FindingKind.Gap,
                "no-limit",
                $"{id} {cause}, so it has no hazard quotient and the mixture's is too low."
            );
        }
        else if (
            calculation.Rules.LowestLimitGoverns
            && inPpm
            && substance.MolarMass is null
            && calculation.NeedsLimit(id)
        )
        {
            yield return (
                FindingKind.Gap,
                "no-limit",
                $"{id} has a limit in ppm but no molar mass, so that limit is left out and its hazard "
                    + "quotient may be too low."
            );
        }

        if (risk.LimitMgPerM3 is null && calculation.Library.Of(id).Asphyxiant == true && substance.Harmless != true)
        {
            yield return (
                FindingKind.Assumption,
                "simple-asphyxiant",
                $"{id} is a simple asphyxiant, so it needs no limit outdoors."
            );
        }

        if (risk.LimitKind is LimitKind.Ceiling or LimitKind.ShortTerm && risk.LimitKind is { } governing)
        {
            yield return (
                FindingKind.Assumption,
                "peak-limit-governs",
                $"{id} is held to its {governing.Title()} of {substance.LimitOf(governing)}, the lowest limit "
                    + "that it has. The estimate is a mean, and a mean under this limit does not show that the "
                    + "peaks are."
            );
        }
    }

    private static IEnumerable<(FindingKind, string, string)> Cancer(string id, Substance substance)
    {
        var hasPotency = (substance.SlopeFactor ?? substance.UnitRisk) is not null;
        if (substance.Carcinogen == true && !hasPotency)
        {
            yield return (
                FindingKind.Gap,
                "no-slope-factor",
                $"{id} is a carcinogen with no slope factor or unit risk, so it has no cancer risk."
            );
        }

        var codes = substance.HazardCodes?.SelectMany(code => Fioh.Split(code) ?? []) ?? [];
        if (substance.Carcinogen is null && (hasPotency || codes.Any(code => code is "R45" or "R49" or "H350")))
        {
            yield return (
                FindingKind.Assumption,
                "carcinogen-not-marked",
                $"{id} has a carcinogen's data but is not marked as one, so its hazard quotient is held to 1 "
                    + "and not 0.1."
            );
        }
    }

    private static IEnumerable<(FindingKind, string, string)> Levels(string id, Substance substance, SubstanceRisk risk)
    {
        if (risk.HazardQuotient is not { } quotient)
        {
            yield break;
        }

        if (quotient.Value > SubstanceRisk.Benchmark)
        {
            yield return (FindingKind.Concern, "over-limit", $"{id} is at {quotient} times its exposure limit.");
        }
        else if (quotient.Value > risk.HazardQuotientBenchmark)
        {
            yield return (
                FindingKind.Concern,
                "over-carcinogen-benchmark",
                $"{id} is a carcinogen, and its hazard quotient of {quotient} is above the benchmark of "
                    + $"{Wording.Number(SubstanceRisk.CarcinogenBenchmark)}."
            );
        }

        if (HardlyEvaporates(substance))
        {
            yield return (
                FindingKind.Assumption,
                "hardly-evaporates",
                $"{id} hardly evaporates. Its figures are kept because a leak may be a mist, but they are too "
                    + "high for a drip."
            );
        }
    }
}
