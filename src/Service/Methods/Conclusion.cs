using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Methods.Chronic;

namespace OccuHealth.Service.Methods;

/// <summary>An assessment's answer in plain words.</summary>
internal static class Conclusion
{
    public static string Of(Study study, Assessment assessment) =>
        string.Join(' ', Lead(study, assessment).Concat(Further(assessment)));

    /// <summary>Which substance, how far from its limit, and from which source.</summary>
    public static IEnumerable<string> Lead(Study study, Assessment assessment)
    {
        if (ExposureTables.ByRisk(assessment).FirstOrDefault() is not { } worst)
        {
            yield return "No fugitive emission is estimated.";
            yield break;
        }

        var (id, risk) = worst;
        var level = risk switch
        {
            { HazardQuotient.Value: > 1 and var times } => $"is at {Wording.Figure(times)} times its exposure limit",
            { HazardQuotient.Value: var share } =>
                $"comes closest to its exposure limit, at {Wording.Figure(100 * share)} % of "
                    + $"it{(share > risk.HazardQuotientBenchmark ? ", which is over the benchmark for a carcinogen" : "")}",
            _ => $"leaks most, at {risk.EmissionKgPerH} kg/h, and has no hazard quotient",
        };
        yield return $"{Capitalised(study.Substances[id].Name ?? id)} {level}.";
        if (Largest(study, id) is var (source, part))
        {
            yield return $"The largest source is {source}, with {Wording.Figure(100 * part)} % of the calculated "
                + $"leak{(risk.DeclaredEmissionKgPerH is null ? "" : "; the total itself is declared")}.";
        }
    }

    /// <summary>What else a reader must know before trusting that.</summary>
    public static IEnumerable<string> Further(Assessment assessment)
    {
        var sentences = MethodView.All.SelectMany(view => view.Sentences(assessment));
        var gaps = assessment.Findings.Count(finding => finding.Kind == FindingKind.Gap);
        return gaps == 0
            ? sentences
            : sentences.Append($"With {Wording.Count(gaps, "gap")} in the inputs, figures may be too low.");
    }

    private static (string Source, double Share)? Largest(Study study, string substance)
    {
        var level = study.Units.Count > 1 ? ContributionLevel.Unit : ContributionLevel.Stream;
        var leaks = Contributions
            .Of(study, level)
            .Select(part => (part.Id, Rate: part.Substances.GetValueOrDefault(substance)))
            .Where(part => part.Rate > 0)
            .ToList();
        return leaks.Count == 0
            ? null
            : (
                $"the {level.Name()} {leaks.MaxBy(part => part.Rate).Id}",
                leaks.Max(part => part.Rate) / leaks.Sum(part => part.Rate)
            );
    }

    // A formula such as pH or n-hexane keeps its case.
    private static string Capitalised(string name) =>
        name.Length > 2 && char.IsLower(name[1]) ? char.ToUpperInvariant(name[0]) + name[1..] : name;
}
