using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Emissions;

/// <summary>
/// A row of the specific factors, which hold in any service, or of the average factors, which go by service.
/// </summary>
/// <param name="Name">The name that a study uses.</param>
/// <param name="Source">The table, and where that table has it from.</param>
/// <param name="SpecificMgPerS">Per item, or per <paramref name="Per"/>.</param>
/// <param name="Per">"m" or "m2" for a factor that takes a size.</param>
/// <param name="AverageKgPerH">Per item, by service.</param>
public sealed record LeakType(
    string Name,
    string Source,
    double? SpecificMgPerS = null,
    string? Per = null,
    IReadOnlyDictionary<FluidService, double>? AverageKgPerH = null
)
{
    public string Table => SpecificMgPerS is null ? "average" : "specific";

    /// <summary>The average factor where it is the same in every service, so that none need be known.</summary>
    public double? AnyServiceKgPerH { get; } =
        AverageKgPerH is { Count: 3 } && AverageKgPerH.Values.Distinct().ToList() is [var only] ? only : null;

    /// <summary>True for equipment made for liquids, false for gases, null for either.</summary>
    public bool? MeantForLiquid { get; } =
        Name.StartsWith("pump-", StringComparison.Ordinal) || Name.Contains("head-liquid", StringComparison.Ordinal)
            ? true
        : Name.StartsWith("compressor-", StringComparison.Ordinal)
        || Name.Contains("head-gas", StringComparison.Ordinal)
            ? false
        : null;
}

public static class LeakTypes
{
    private static readonly Dictionary<string, LeakType> ByName = EmbeddedTable
        .Rows("specific-factors.csv")
        .Select(row => new LeakType(
            row["type"],
            $"{Sources.FugitiveEmissions}, Tables 3 and 4 (specific factors), after {row["original_source"]}",
            EmbeddedTable.Number(row["mg_per_s"]),
            row["per"] == "item" ? null : row["per"]
        ))
        .Concat(
            EmbeddedTable
                .Rows("average-factors.csv")
                .Select(row => new LeakType(
                    row["type"],
                    $"{Sources.FugitiveEmissions}, Table 1 (average factors)",
                    AverageKgPerH: ModuleTables.ByService(row)
                ))
        )
        .ToDictionary(type => type.Name);

    public static IEnumerable<string> Names => ByName.Keys;

    public static IEnumerable<LeakType> All => ByName.Values;

    public static LeakType Find(string name) => ByName[name];
}
