using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Service.Methods.Chronic;

internal static class LargestSource
{
    /// <summary>Where most of a substance leaks, as a sentence. Null when no leak of it is calculated.</summary>
    public static string? Of(Study study, string substance)
    {
        var level = study.Units.Count > 1 ? ContributionLevel.Unit : ContributionLevel.Stream;
        var leaks = Contributions
            .Of(study, level)
            .Select(part => (part.Id, Rate: part.Substances.GetValueOrDefault(substance)))
            .Where(part => part.Rate > 0)
            .ToList();
        if (leaks.Count == 0)
        {
            return null;
        }

        var (id, rate) = leaks.MaxBy(part => part.Rate);
        var share = Wording.Figure(100 * rate / leaks.Sum(part => part.Rate));
        var sentence =
            $"The largest source of {substance} is the {level.Name()} {id}, with {share} % of the calculated leak.";
        return study.DeclaredEmissions.TryGetValue(substance, out var declared)
            ? $"{sentence} The emission that is assessed was entered by hand ({declared.Rate}) and not calculated."
            : sentence;
    }
}
