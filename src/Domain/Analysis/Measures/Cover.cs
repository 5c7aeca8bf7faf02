namespace OccuHealth.Domain.Measures;

/// <summary>One way to replace an item: its cost, and the kg/h that it saves.</summary>
internal readonly record struct Offer(string Type, double Cost, double Saved);

/// <summary>
/// Items that are alike. Offers rise in both cost and saving. The effect is per kg/h saved, one for each need.
/// </summary>
internal sealed record Pool(long Count, Offer[] Offers, double[] Effect);

/// <summary>
/// The cheapest whole numbers of replacements that cover every need: a multiple-choice covering knapsack. A greedy
/// answer is improved by branch and bound. The bound is the highest of the needs' own linear relaxations (Sinha and
/// Zoltners 1979, Oper. Res. 27, 503).
/// </summary>
internal sealed class Cover
{
    // Counted in steps and not in time, so that the same question always has the same answer.
    private const long MostSteps = 20_000_000;
    private const int MostPoolsSearched = 300;
    private const double Rounding = 1e-9;

    private readonly Pool[] _pools;
    private readonly Upgrade[][] _upgrades;
    private readonly long[][] _chosen;
    private readonly double _costUnit;
    private long _steps;

    /// <summary>The needs must be above zero, and within reach of the pools' best offers.</summary>
    public Cover(Pool[] pools, double[] needs)
    {
        _pools = pools;
        Upgrade[] upgrades = [.. pools.SelectMany(Upgrades)];
        _upgrades =
        [
            .. needs.Select(
                (_, need) =>
                    upgrades
                        .Where(u => pools[u.Pool].Effect[need] > 0)
                        .OrderByDescending(u => u.Saved / u.Cost * pools[u.Pool].Effect[need])
                        .ToArray()
            ),
        ];
        _costUnit = CommonUnit(pools.SelectMany(pool => pool.Offers).Select(offer => offer.Cost).Distinct());
        _chosen = None();
        Best = Greedy([.. needs]);
        Cost = pools.Select((pool, p) => pool.Offers.Select((offer, o) => offer.Cost * Best[p][o]).Sum()).Sum();
        var bound = Bound(needs, 0, pools[0].Count);
        var searched =
            pools.Length <= MostPoolsSearched && Search(0, pools[0].Offers.Length - 1, pools[0].Count, needs, 0);
        Proven = searched || !Beats(bound);
        LowerBound = Proven ? Cost : bound;
    }

    /// <summary>By pool and offer, how many items take it.</summary>
    public long[][] Best { get; private set; }

    public double Cost { get; private set; }

    public bool Proven { get; }

    public double LowerBound { get; }

    // The steps along the upper convex hull of a pool's offers, each less rewarding than the one before.
    private static IEnumerable<Upgrade> Upgrades(Pool pool, int index)
    {
        for (var from = -1; from < pool.Offers.Length - 1; )
        {
            var start = from < 0 ? default : pool.Offers[from];
            var to = Enumerable
                .Range(from + 1, pool.Offers.Length - from - 1)
                .Reverse()
                .MaxBy(o => (pool.Offers[o].Saved - start.Saved) / (pool.Offers[o].Cost - start.Cost));
            yield return new(index, from, to, pool.Offers[to].Cost - start.Cost, pool.Offers[to].Saved - start.Saved);
            from = to;
        }
    }

    // Whole costs add up to a multiple of their greatest common divisor, which sharpens every bound.
    private static double CommonUnit(IEnumerable<double> costs) =>
        costs.All(double.IsInteger)
            ? costs.Aggregate(0L, (unit, cost) => MathNet.Numerics.Euclid.GreatestCommonDivisor(unit, (long)cost))
            : 0;

    private static void Lower(double[] needs, Pool pool, double saved)
    {
        for (var need = 0; need < needs.Length; need++)
        {
            needs[need] -= saved * pool.Effect[need];
        }
    }

    private long[][] None() => [.. _pools.Select(pool => new long[pool.Offers.Length])];

    private bool Beats(double cost) => cost < Cost * (1 - Rounding);

    private long[][] Greedy(double[] needs)
    {
        var taken = None();
        var untouched = _pools.Select(pool => pool.Count).ToArray();
        var made = new List<Upgrade>();
        ref long At(int pool, int offer) => ref offer < 0 ? ref untouched[pool] : ref taken[pool][offer];
        void Move(Upgrade step, long items)
        {
            At(step.Pool, step.From) -= items;
            At(step.Pool, step.To) += items;
            Lower(needs, _pools[step.Pool], items * step.Saved);
        }

        for (var need = 0; need < needs.Length; need++)
        {
            foreach (var step in _upgrades[need].TakeWhile(_ => needs[need] > 0))
            {
                Move(
                    step,
                    (long)
                        Math.Min(
                            At(step.Pool, step.From),
                            Math.Ceiling(needs[need] / (step.Saved * _pools[step.Pool].Effect[need]))
                        )
                );
                made.Add(step);
            }
        }

        // What was done for a later need may have made an earlier step needless.
        foreach (var step in Enumerable.Reverse(made))
        {
            var spare = _pools[step.Pool]
                .Effect.Select(
                    (effect, need) => effect > 0 ? Math.Floor(-needs[need] / (step.Saved * effect)) : double.MaxValue
                )
                .Min();
            Move(step, -(long)Math.Clamp(spare, 0, At(step.Pool, step.To)));
        }

        return taken;
    }

    /// <summary>
    /// The least that the needs can cost, with this many items of one pool and all of the later pools.
    /// </summary>
    private double Bound(double[] needs, int pool, long left)
    {
        var bound = 0.0;
        for (var need = 0; need < needs.Length; need++)
        {
            var open = needs[need];
            var cost = 0.0;
            for (var next = 0; open > 0 && next < _upgrades[need].Length; next++, _steps++)
            {
                var step = _upgrades[need][next];
                var each = step.Saved * _pools[step.Pool].Effect[need];
                var items =
                    step.Pool < pool ? 0
                    : step.Pool == pool ? left
                    : _pools[step.Pool].Count;
                cost = cost + (Math.Min(items, open / each) * step.Cost);
                open = open - (items * each);
            }

            bound = Math.Max(bound, open > needs[need] * Rounding && open > 0 ? double.PositiveInfinity : cost);
        }

        return _costUnit > 0 ? Math.Ceiling(bound / _costUnit * (1 - Rounding)) * _costUnit : bound;
    }

    /// <returns>False when the steps ran out.</returns>
    private bool Search(int pool, int offer, long left, double[] needs, double cost)
    {
        _steps += 10 + needs.Length;
        if (Array.TrueForAll(needs, need => need <= 0))
        {
            (Best, Cost) = Beats(cost) ? ([.. _chosen.Select(counts => counts.ToArray())], cost) : (Best, Cost);
            return true;
        }

        if (offer < 0)
        {
            return pool + 1 == _pools.Length
                || Search(pool + 1, _pools[pool + 1].Offers.Length - 1, _pools[pool + 1].Count, needs, cost);
        }

        if (!Beats(cost + Bound(needs, pool, left)))
        {
            return true;
        }

        var price = _pools[pool].Offers[offer].Cost;
        var saved = _pools[pool].Offers[offer].Saved;
        var useful = _pools[pool]
            .Effect.Select((effect, need) => effect > 0 ? Math.Ceiling(needs[need] / (saved * effect)) : 0)
            .Max();
        for (var items = (long)Math.Clamp(useful, 0, left); items >= 0; items--)
        {
            double[] rest = [.. needs];
            Lower(rest, _pools[pool], items * saved);
            _chosen[pool][offer] = items;
            if (_steps > MostSteps || !Search(pool, offer - 1, left - items, rest, cost + (items * price)))
            {
                return false;
            }
        }

        return true;
    }

    private readonly record struct Upgrade(int Pool, int From, int To, double Cost, double Saved);
}
