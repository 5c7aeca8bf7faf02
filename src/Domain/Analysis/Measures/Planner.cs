using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Measures;

/// <summary>Turns sources and targets into a covering problem, and its answer back into replacements.</summary>
internal static class Planner
{
    // Aims a hair below each target, so that the assessment's own rounding cannot leave a plan just over it.
    private const double Margin = 1e-10;

    /// <returns>
    /// Without a cover when a target is out of reach: then every replacement that helps toward a missed target.
    /// </returns>
    public static (List<Replacement> Replacements, Cover? Cover) Solve(
        LeakModel model,
        List<Target> missed,
        Map<double>? costs
    )
    {
        var effects = missed.Select(target => model.PerKgPerH(target.Figure, target.Substance)).ToList();
        double[] needs =
        [
            .. missed.Select(target => target.In(model.Assessment)!.Value - (target.Most * (1 - Margin))),
        ];
        var groups = model
            .Sources.Where(source => source.Count > 0 && source.Fittings.Length > 0)
            .GroupBy(source => (source.Stream, source.Fittings, source.Units))
            .Select(alike =>
                (
                    Sources: alike,
                    Pool: new Pool(
                        alike.Sum(source => (long)source.Count),
                        Offers(alike.Key.Fittings, costs, alike.Key.Units),
                        [.. effects.Select(effect => effect[alike.Key.Stream])]
                    )
                )
            )
            .Where(group => group.Pool.Offers.Length > 0 && group.Pool.Effect.Any(effect => effect > 0))
            .OrderByDescending(group =>
                group.Pool.Offers.Max(offer => offer.Saved / offer.Cost) * Together(group.Pool, needs)
            )
            .ToList();

        // The sum of the needs is a need too, and bounds better when they draw on different streams.
        var reachable = needs
            .Index()
            .All(need =>
                groups.Sum(group => group.Pool.Count * group.Pool.Offers[^1].Saved * group.Pool.Effect[need.Index])
                >= need.Item
            );
        var cover =
            !reachable ? null
            : needs.Length == 1 ? new Cover([.. groups.Select(group => group.Pool)], needs)
            : new Cover(
                [
                    .. groups.Select(group =>
                        group.Pool with
                        {
                            Effect = [.. group.Pool.Effect, Together(group.Pool, needs)],
                        }
                    ),
                ],
                [.. needs, needs.Length * (1 - Margin)]
            );
        return (
            [
                .. groups.SelectMany(
                    (group, index) =>
                        Spread(
                            group.Sources,
                            group.Pool.Offers,
                            cover?.Best[index] ?? [.. new long[group.Pool.Offers.Length - 1], group.Pool.Count],
                            costs is not null
                        )
                ),
            ],
            cover
        );
    }

    private static double Together(Pool pool, double[] needs) =>
        pool.Effect.Select((effect, need) => effect / needs[need]).Sum();

    // Leaves out each type that saves no more than one that costs no more.
    private static Offer[] Offers(Fitting[] fittings, Map<double>? costs, int units)
    {
        var offers = new List<Offer>();
        foreach (
            var offer in fittings
                .Where(f => costs?.ContainsKey(f.Type) != false)
                .Select(f => new Offer(f.Type, units * (costs?[f.Type] ?? 1), f.SavedKgPerH))
                .OrderBy(o => o.Cost)
                .ThenByDescending(o => o.Saved)
        )
        {
            if (offers.Count == 0 || offer.Saved > offers[^1].Saved)
            {
                offers.Add(offer);
            }
        }

        return [.. offers];
    }

    private static IEnumerable<Replacement> Spread(
        IEnumerable<CountedSource> sources,
        Offer[] offers,
        long[] wanted,
        bool priced
    )
    {
        foreach (var source in sources)
        {
            for (var (offer, left) = (offers.Length - 1, source.Count); offer >= 0; offer--)
            {
                if ((int)Math.Min(left, wanted[offer]) is > 0 and var items)
                {
                    left = left - items;
                    wanted[offer] = wanted[offer] - items;
                    yield return new(
                        source.Id,
                        source.Source.Type,
                        offers[offer].Type,
                        items,
                        source.Count,
                        priced ? items * offers[offer].Cost : null
                    )
                    {
                        Units = source.Units > 1 ? source.Units : null,
                    };
                }
            }
        }
    }
}
