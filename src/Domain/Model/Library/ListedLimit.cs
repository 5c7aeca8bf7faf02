using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Library;

/// <summary>
/// What one list says of one substance.
/// </summary>
public sealed record ListedLimit
{
    /// <summary>The keys of a substance that a list of limits supplies.</summary>
    internal static readonly string[] Keys = ["limit", "shortTermLimit", "ceilingLimit"];

    public required string List { get; init; }

    public required string Source { get; init; }

    public int? Year { get; init; }

    public Quantity<Concentration>? Limit { get; init; }

    public Quantity<Concentration>? ShortTermLimit { get; init; }

    public Quantity<Concentration>? CeilingLimit { get; init; }

    public bool? Skin { get; init; }

    /// <summary>The 8-hour limit comes first.</summary>
    internal IEnumerable<StatedLimit> Each(double? molarMass) =>
        ExposureLimits
            .Of(
                new()
                {
                    Limit = Limit,
                    ShortTermLimit = ShortTermLimit,
                    CeilingLimit = CeilingLimit,
                },
                molarMass
            )
            .Select(limit => limit with { List = List, Source = Source, Year = Year });
}
