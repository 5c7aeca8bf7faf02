using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Risk;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Emissions;

public enum ContributionLevel
{
    Unit,
    Stream,
    Source,
}

/// <summary>
/// One unit's, stream's or leak source's part of the calculated emission. Declared totals have no such parts.
/// </summary>
/// <param name="Id">Its id in the study.</param>
/// <param name="EmissionKgPerH">All that it leaks, the unassessed remainder included.</param>
/// <param name="Substances">What it leaks of each substance, in kg/h.</param>
/// <param name="HazardQuotient">
/// What it adds to the mixture's hazard quotient; absent when none of its substances has one.
/// </param>
public sealed record Contribution(string Id, double EmissionKgPerH, Map<double> Substances, double? HazardQuotient)
{
    public string? Type { get; init; }

    /// <summary>Which table a leak source's factor is from: specific, average or own.</summary>
    public string? Table { get; init; }
}

public static class Contributions
{
    public const string NoUnit = "(no unit)";

    /// <returns>The parts, those that add most to the hazard quotient first.</returns>
    public static IReadOnlyList<Contribution> Of(Study study, ContributionLevel level)
    {
        var calculation = new Calculation(study);
        var inventory = new EmissionInventory(calculation);
        var quotientPerKgPerH = ChronicMethod.QuotientPerEmission(calculation);

        Contribution Sum(string id, IEnumerable<Leak> leaks)
        {
            var substances = new Dictionary<string, double>();
            var total = 0.0;
            foreach (var leak in leaks)
            {
                total += leak.Rate.Value;
                foreach (var (substance, fraction) in inventory.Content(leak.Stream)!.Shares)
                {
                    substances[substance] =
                        substances.GetValueOrDefault(substance) + (leak.Rate.Value * fraction.Value);
                }
            }

            var limited = substances.Where(part => quotientPerKgPerH.ContainsKey(part.Key)).ToList();
            return new(
                id,
                total,
                substances.ToMap(),
                limited.Count == 0 ? null : limited.Sum(part => part.Value * quotientPerKgPerH[part.Key])
            );
        }

        Contribution OfSource(string id, LeakSource source, string stream)
        {
            var type = LeakTypes.Find(source.Type);
            var rate = LeakRates.OfSource(calculation, id, source, type, inventory.Content(stream))!.Value;
            return Sum(id, [new(source.Unit, stream, rate)]) with
            {
                Type = source.Type,
                Table = source.Factor is null ? type.Table : "own",
            };
        }

        var parts = level switch
        {
            ContributionLevel.Unit => inventory
                .Leaks.GroupBy(leak => leak.Unit ?? NoUnit)
                .Select(leaks => Sum(leaks.Key, leaks)),
            ContributionLevel.Stream => inventory
                .Leaks.GroupBy(leak => leak.Stream)
                .Select(leaks => Sum(leaks.Key, leaks)),
            _ => study
                .LeakSources.Where(s => study.Stage >= Stage.Pid && s.Value.Stream is not null)
                .Select(s => OfSource(s.Key, s.Value, s.Value.Stream!)),
        };
        return [.. parts.OrderByDescending(part => part.HazardQuotient).ThenByDescending(part => part.EmissionKgPerH)];
    }
}
