using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Measures;

public enum RankBy
{
    HazardQuotient,
    CancerRisk,
}

/// <summary>Whether the tables offer a replacement for a part of the emission, or why not.</summary>
public enum Prospect
{
    Replaceable,
    NoTighterType,
    AverageFactor,
    OwnFactor,
    ModuleRate,
    Declared,
}

/// <summary>
/// A part of the mixture's hazard quotient and of the cancer risk. A figure that the study lacks is absent.
/// </summary>
public readonly record struct RiskPart(
    double? HazardQuotient,
    double? HazardQuotientShare,
    double? CancerRisk,
    double? CancerRiskShare
);

/// <summary>
/// A leak source, the tightest type that could replace it, and the fall if all its items were replaced.
/// </summary>
public sealed record RankedSource(
    string Id,
    string Type,
    string Stream,
    int Count,
    RiskPart Holds,
    Prospect Prospect,
    string? BestType,
    RiskPart? Fall
);

/// <summary>Replacing every item of one type by another.</summary>
public sealed record RankedMeasure(string From, string To, long Items, RiskPart Fall);

public sealed record HeldRisk(Prospect Prospect, RiskPart Holds);

/// <summary>Where the risk comes from, and what would lower it. The parts in <c>Held</c> add up to the whole.</summary>
public sealed record Ranking(
    double? HazardQuotient,
    double? CancerRisk,
    IReadOnlyList<HeldRisk> Held,
    IReadOnlyList<RankedMeasure> Measures,
    IReadOnlyList<RankedSource> Sources,
    IReadOnlyList<string> Gaps
)
{
    public static Ranking Of(Study study, RankBy by = RankBy.HazardQuotient) => Of(new LeakModel(study), by);

    internal static Ranking Of(LeakModel model, RankBy by)
    {
        var quotient = LeakModel.Total(model.Assessment, s => s.HazardQuotient);
        var risk = LeakModel.Total(model.Assessment, s => s.CancerRisk);
        var quotients = model.PerKgPerH(s => s.HazardQuotient);
        var risks = model.PerKgPerH(s => s.CancerRisk);
        RiskPart Part(double q, double r) =>
            new(
                quotient is null ? null : q,
                quotient > 0 ? q / quotient : null,
                risk is null ? null : r,
                risk > 0 ? r / risk : null
            );
        (double, double) Order(RiskPart part) =>
            by == RankBy.CancerRisk
                ? (-part.CancerRisk ?? 0, -part.HazardQuotient ?? 0)
                : (-part.HazardQuotient ?? 0, -part.CancerRisk ?? 0);

        // A stream of substances without a limit has no hazard quotient, which is not one of zero.
        var unrated = model
            .Inventory.Streams.Select(stream => stream.Content)
            .Where(content =>
                content.Shares.All(share => model.Assessment.Substances[share.Substance].HazardQuotient is null)
            )
            .Select(content => content.Id)
            .ToHashSet();
        RiskPart PartIn(string stream, double q, double r) =>
            unrated.Contains(stream)
                ? Part(q, r) with
                {
                    HazardQuotient = null,
                    HazardQuotientShare = null,
                }
                : Part(q, r);

        var held = new Dictionary<Prospect, Tally>();
        var measures = new Dictionary<(string From, string To), Tally>();
        var sources = new List<RankedSource>(model.Sources.Count);
        foreach (var source in model.Sources)
        {
            var q = source.Count * quotients[source.Stream];
            var r = source.Count * risks[source.Stream];
            var prospect = ProspectOf(source);
            Tally.At(held, prospect).Add(source.Count, q * source.EachKgPerH, r * source.EachKgPerH);
            foreach (var fitting in q + r > 0 ? source.Fittings : [])
            {
                Tally
                    .At(measures, (source.Source.Type, fitting.Type))
                    .Add(source.Count * source.Units, q * fitting.SavedKgPerH, r * fitting.SavedKgPerH);
            }

            var best = source.Fittings.FirstOrDefault();
            RiskPart? fall = best is null ? null : PartIn(source.Stream, q * best.SavedKgPerH, r * best.SavedKgPerH);
            sources.Add(
                new(
                    source.Id,
                    source.Source.Type,
                    source.Stream,
                    source.Count,
                    PartIn(source.Stream, q * source.EachKgPerH, r * source.EachKgPerH),
                    prospect,
                    best?.Type,
                    fall
                )
            );
        }

        foreach (var leak in model.Inventory.Leaks.Where(leak => leak.IsModuleRate))
        {
            Tally
                .At(held, Prospect.ModuleRate)
                .Add(1, leak.Rate.Value * quotients[leak.Stream], leak.Rate.Value * risks[leak.Stream]);
        }

        foreach (var declared in model.Assessment.Substances.Values.Where(s => s.DeclaredEmissionKgPerH is not null))
        {
            Tally
                .At(held, Prospect.Declared)
                .Add(1, declared.HazardQuotient?.Value ?? 0, declared.CancerRisk?.Value ?? 0);
        }

        // A large plant has few distinct kinds of source, so sorting those is nearly linear.
        return new(
            quotient,
            risk,
            [
                .. held.Select(each => new HeldRisk(each.Key, Part(each.Value.Quotient, each.Value.Risk)))
                    .OrderBy(each => Order(each.Holds)),
            ],
            [
                .. measures
                    .Select(each => new RankedMeasure(
                        each.Key.From,
                        each.Key.To,
                        each.Value.Items,
                        Part(each.Value.Quotient, each.Value.Risk)
                    ))
                    .OrderBy(each => Order(each.Fall)),
            ],
            [.. sources.GroupBy(source => Order(source.Holds)).OrderBy(alike => alike.Key).SelectMany(alike => alike)],
            [
                .. MethodList
                    .Chronic.FindingsIn(model.Assessment)
                    .Where(finding => finding.Kind == FindingKind.Gap)
                    .Select(finding => finding.Message),
            ]
        );
    }

    private static Prospect ProspectOf(CountedSource source)
    {
        if (source.Fittings.Length > 0)
        {
            return Prospect.Replaceable;
        }

        if (source.Source.Factor is not null)
        {
            return Prospect.OwnFactor;
        }

        if (LeakTypes.Find(source.Source.Type).SpecificMgPerS is null)
        {
            return Prospect.AverageFactor;
        }

        return Prospect.NoTighterType;
    }

    private sealed class Tally
    {
        public long Items { get; private set; }

        public double Quotient { get; private set; }

        public double Risk { get; private set; }

        public static Tally At<TKey>(Dictionary<TKey, Tally> tallies, TKey key)
            where TKey : notnull => tallies.TryGetValue(key, out var tally) ? tally : tallies[key] = new();

        public void Add(int items, double quotient, double risk)
        {
            Items = Items + items;
            Quotient = Quotient + quotient;
            Risk = Risk + risk;
        }
    }
}
