using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Emissions;

/// <summary>The rates (kg/h) and floor areas (m²) of the standard process modules.</summary>
public static class ModuleTables
{
    public const string RateSource = Sources.FugitiveEmissions + ", Table 2";
    public const string AreaSource = Sources.FugitiveEmissions + ", floor areas of the standard modules";

    private static readonly Dictionary<(ProcessModule, bool, string), Dictionary<FluidService, double>> Rates =
        EmbeddedTable
            .Rows("module-rates.csv")
            .ToDictionary(row => (ModuleOf(row), row["vacuum"] == "true", row["port"]), ByService);

    private static readonly Dictionary<ProcessModule, double> Areas = EmbeddedTable
        .Rows("module-areas.csv")
        .ToDictionary(ModuleOf, row => EmbeddedTable.Number(row["area_m2"]));

    /// <returns>The published rates of a port by service, or null when the module has no such port.</returns>
    public static IReadOnlyDictionary<FluidService, double>? RatesAt(ProcessModule module, bool vacuum, string port) =>
        Rates.GetValueOrDefault((module, vacuum, port));

    public static double? AreaOf(ProcessModule module) => Areas.TryGetValue(module, out var area) ? area : null;

    internal static Dictionary<FluidService, double> ByService(Dictionary<string, string> row) =>
        Enum.GetValues<FluidService>()
            .Where(service => row.ContainsKey(service.Name()))
            .ToDictionary(service => service, service => EmbeddedTable.Number(row[service.Name()]));

    private static ProcessModule ModuleOf(Dictionary<string, string> row) =>
        Enum.GetValues<ProcessModule>().Single(module => module.Name() == row["module"]);
}
