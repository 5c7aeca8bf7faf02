using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Risk;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Causes;

/// <summary>
/// A unit or stream whose calculated leak changed, with the substance whose change weighs most against its limit.
/// </summary>
public sealed record Mover(ContributionLevel Level, string Id, string Substance, double FromKgPerH, double ToKgPerH)
{
    private const int MostPerLevel = 5;

    internal static IReadOnlyList<Mover> Of(Study before, Study after) =>
        [.. At(ContributionLevel.Unit, before, after), .. At(ContributionLevel.Stream, before, after)];

    private static IEnumerable<Mover> At(ContributionLevel level, Study before, Study after)
    {
        Dictionary<(string Id, string Substance), double> Leaks(Study study) =>
            Contributions
                .Of(study, level)
                .SelectMany(part => part.Substances.Select(leak => ((part.Id, leak.Key), leak.Value)))
                .ToDictionary();

        var from = Leaks(before);
        var to = Leaks(after);
        var weights = ChronicMethod.QuotientPerEmission(new Calculation(after));
        return from
            .Keys.Union(to.Keys)
            .Where(leak =>
                !(
                    before.DeclaredEmissions.ContainsKey(leak.Substance)
                    && after.DeclaredEmissions.ContainsKey(leak.Substance)
                )
            )
            .Select(leak => new Mover(
                level,
                leak.Id,
                leak.Substance,
                from.GetValueOrDefault(leak),
                to.GetValueOrDefault(leak)
            ))
            .Where(mover => !Figures.Agree(mover.FromKgPerH, mover.ToKgPerH))
            .OrderByDescending(mover =>
                Math.Abs(mover.ToKgPerH - mover.FromKgPerH) * weights.GetValueOrDefault(mover.Substance)
            )
            .ThenByDescending(mover => Math.Abs(mover.ToKgPerH - mover.FromKgPerH))
            .DistinctBy(mover => mover.Id)
            .Take(MostPerLevel);
    }
}
