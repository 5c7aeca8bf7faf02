using System.Runtime.InteropServices;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Emissions;

/// <summary>
/// Whether a unit's listed sources can be all that it has. The module rates were made from average factors, so the
/// sources are added up at those too, whatever their own factors are.
/// </summary>
internal sealed class CountTest
{
    private const double LeastShare = 0.1;

    // The average factor that stands for each type. A type that has none counts as nothing.
    private static readonly Dictionary<string, LeakType?> Averages = LeakTypes.All.ToDictionary(
        type => type.Name,
        type => FamilyOf(type) is { } family ? LeakTypes.Find(family) : null
    );

    private readonly Dictionary<(string Unit, string Stream), double> _averageKgPerH = [];

    public void Add(string unit, StreamContent stream, LeakSource source)
    {
        var family = Averages[source.Type];
        var each = family is null ? 0 : family.AnyServiceKgPerH ?? stream.LargestIn(family.AverageKgPerH!)?.Rate ?? 0;
        CollectionsMarshal.GetValueRefOrAddDefault(_averageKgPerH, (unit, stream.Id), out _) +=
            each * (source.Count ?? 1);
    }

    public bool Has(string unit, string stream) => _averageKgPerH.ContainsKey((unit, stream));

    public bool LooksIncomplete(string unit, string stream, double moduleKgPerH) =>
        _averageKgPerH[(unit, stream)] < LeastShare * moduleKgPerH;

    /// <summary>
    /// For a unit that names no stream at any port, all its sources are held against its module's lowest rates.
    /// </summary>
    public HashSet<string> WhollyIncomplete(Study study)
    {
        double LeastRate(ProcessUnit unit) =>
            unit.Ports()
                .Where(port => port.Port != "feed2")
                .Sum(port => ModuleTables.RatesAt(unit.Module, unit.Vacuum == true, port.Port)?.Values.Min() ?? 0);

        return
        [
            .. _averageKgPerH
                .GroupBy(each => each.Key.Unit, each => each.Value)
                .Where(unit =>
                    study.Units.TryGetValue(unit.Key, out var known) && unit.Sum() < LeastShare * LeastRate(known)
                )
                .Select(unit => unit.Key),
        ];
    }

    private static string? FamilyOf(LeakType type) =>
        type.Name switch
        {
            _ when type.AverageKgPerH is not null => type.Name,
            "stirrer-seal" => "agitator",
            "open-ended-pipe" => "open-ended-line",
            "sampling-point" => "sampling-connection",
            "relief-valve-closed-system" => "relief-valve",
            "flange" or "manway" or "threaded-connection" or "cap-or-fitting" => "connector",
            _ => type.Name.Split('-')[0] switch
            {
                "exchanger" => "connector",
                var family and ("pump" or "valve" or "compressor") => family,
                _ => null,
            },
        };
}
