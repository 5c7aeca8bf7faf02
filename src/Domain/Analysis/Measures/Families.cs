using OccuHealth.Domain.Emissions;

namespace OccuHealth.Domain.Measures;

/// <summary>
/// Which types of the specific table do the same job, so that one can replace another. The grouping is our own.
/// </summary>
public static class Families
{
    private static readonly string[][] All =
    [
        [
            "pump-packed",
            "pump-packed-lantern-ring",
            "pump-grafoil-packed",
            "pump-single-seal",
            "pump-double-seal",
            "pump-sealless",
        ],
        ["valve-rising-stem", "valve-rising-stem-over-300lb", "valve-non-rising-stem"],
        ["compressor-single-rod-packing", "compressor-double-rod-packing"],
        [
            "compressor-labyrinth-seal",
            "compressor-single-seal",
            "compressor-double-seal",
            "compressor-liquid-film-seal",
        ],
        ["flange", "threaded-connection", "welded-connection"],
        ["open-ended-pipe", "cap-or-fitting"],
        ["screen-open", "screen-port-12in", "screen-port-8in", "screen-port-6in", "screen-closed"],
        ["bag-dumping-manual", "bag-dumping-automatic"],
        ["bagging-unventilated", "bagging-local-ventilation", "bagging-enclosed"],
    ];

    // A family's first type is its worst, and a pressure class follows from the process: neither is ever fitted.
    private static readonly Dictionary<string, LeakType[]> Fitted = All.Select(family =>
            (
                Family: family,
                Fitted: family
                    .Skip(1)
                    .Where(name => name is not ("valve-rising-stem-over-300lb" or "threaded-connection"))
                    .Select(LeakTypes.Find)
                    .OrderBy(type => type.SpecificMgPerS)
                    .ToArray()
            )
        )
        .SelectMany(each => each.Family.Select(name => KeyValuePair.Create(name, each.Fitted)))
        .ToDictionary();

    /// <summary>Every type that can be fitted in place of another.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [.. Fitted.Values.SelectMany(types => types).Select(type => type.Name).Distinct()];

    /// <returns>
    /// The types that could stand in this one's place, tightest first. Some may leak more than it does.
    /// </returns>
    internal static LeakType[] For(string type) => Fitted.GetValueOrDefault(type, []);
}
