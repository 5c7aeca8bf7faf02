using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Library;

/// <summary>
/// What one list says of one substance. The values are taken together or not at all, so that lists are never mixed.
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

    /// <summary>The substance with this list's limits in place of any it had.</summary>
    internal Substance Onto(Substance substance) =>
        substance
            .With("limit", Limit, Source)
            .With("shortTermLimit", ShortTermLimit, Source)
            .With("ceilingLimit", CeilingLimit, Source) with
        {
            LimitYear = Limit is null ? null : Year,
        };
}
