using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Enclosures;
using OccuHealth.Domain.Releases;
using OccuHealth.Domain.Risk;
using OccuHealth.Domain.Routes;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Assessments;

/// <summary>Runs every method that a study has inputs for.</summary>
public static class Assessor
{
    /// <summary>Raise this with any change that can move a headline figure of a stored study.</summary>
    public const string MethodVersion = "1";

    /// <param name="study">A study from <see cref="StudyReader"/>.</param>
    public static Assessment Assess(Study study) => Assess(new Calculation(study));

    internal static Assessment Assess(Calculation calculation)
    {
        var assessment = Run(calculation);
        calculation.Problems.ThrowIfAny();
        return assessment;
    }

    /// <returns>An assessment that holds only if no problem was found.</returns>
    internal static Assessment Check(Study study, ProblemList problems) =>
        Run(new Calculation(study, problems: problems));

    /// <summary>
    /// The hazard quotient that one kg/h of each substance causes. Exposure is linear in the emission.
    /// </summary>
    internal static Dictionary<string, double> QuotientPerEmission(Calculation calculation)
    {
        var air = AirFlow.Of(calculation, SiteWind.Of(calculation));
        return calculation
            .Study.Substances.Keys.Select(id =>
                (
                    id,
                    quotient: air is null
                        ? null
                        : AirConcentration.Of(1, air.FlowM3PerS) / AirConcentration.Limit(calculation, id)
                )
            )
            .Where(pair => pair.quotient is not null)
            .ToDictionary(pair => pair.id, pair => pair.quotient!.Value.Value);
    }

    private static Assessment Run(Calculation calculation)
    {
        var study = calculation.Study;
        var assessment = new Assessment
        {
            Name = study.Name,
            Stage = study.Stage,
            MethodVersion = MethodVersion,
        };
        if (study.Units.Count + study.Streams.Count + study.LeakSources.Count + study.DeclaredEmissions.Count > 0)
        {
            assessment = WithChronicExposure(assessment, calculation);
        }
        else if (study is { Releases.Count: 0, Enclosures.Count: 0, Route: null })
        {
            calculation.AddFinding(
                FindingKind.Gap,
                "nothing-to-assess",
                "The study has no units, leak sources or declared emissions yet."
            );
        }

        return assessment with
        {
            Releases = ReleaseResult.Ranked(Each(study.Releases.Keys, id => ReleaseResult.Of(calculation, id))),
            Enclosures = Each(study.Enclosures.Keys, id => EnclosureAssessor.Assess(calculation, id)),
            Route = study.Route is null ? null : RouteIndex.Of(calculation),
            Findings = [.. calculation.Findings.Distinct().OrderBy(finding => finding.Kind)],
        };
    }

    // An entry without a result has been refused.
    private static Map<T> Each<T>(IEnumerable<string> ids, Func<string, T?> assess)
        where T : class =>
        ids.Select(id => (Id: id, Result: assess(id)))
            .Where(entry => entry.Result is not null)
            .ToMap(entry => entry.Id, entry => entry.Result!);

    private static Assessment WithChronicExposure(Assessment assessment, Calculation calculation)
    {
        var study = calculation.Study;
        var inventory = new EmissionInventory(calculation);
        var wind = SiteWind.Of(calculation);
        var air = AirFlow.Of(calculation, wind);
        var year = new WindYear(calculation, wind);
        var substances = inventory.EmittedSubstances.ToMap(
            id => id,
            id => SubstanceRisk.Of(calculation, id, inventory, air, year)
        );

        var unseen = study
            .Substances.Where(s => !substances.ContainsKey(s.Key) && s.Value.Harmless != true)
            .Select(s => s.Key)
            .ToList();
        calculation.AddFindingFor(
            unseen,
            FindingKind.Gap,
            "no-emission-estimate",
            "No emission is estimated, which does not mean that there is none, for",
            "substances"
        );
        calculation.AddFindingFor(
            [.. study.DeclaredEmissions.Keys],
            FindingKind.Assumption,
            "emission-declared",
            "A declared emission stands in place of a calculated one for",
            "declaredEmissions"
        );
        return assessment with
        {
            Air = air,
            Substances = substances,
            Mixture = MixtureRisk.Of(calculation, substances.Values, air, year),
            Process = Total(inventory, substances),
        };
    }

    private static ProcessEmission? Total(EmissionInventory inventory, Map<SubstanceRisk> substances)
    {
        var unassessed = inventory.Unassessed;
        var parts = substances
            .Values.Select(Figure? (risk) => risk.EmissionKgPerH)
            .Append(unassessed)
            .OfType<Figure>()
            .ToList();
        return parts.Count == 0
            ? null
            : new()
            {
                EmissionKgPerH = Figure.Sum(parts).Named("m", "kg/h", "emission of the whole process"),
                CalculatedEmissionKgPerH =
                    inventory.Streams.Count == 0
                        ? null
                        : Figure
                            .Sum(inventory.Streams.Select(stream => stream.Rate))
                            .Named("m", "kg/h", "calculated leak of all streams"),
                UnassessedKgPerH = unassessed,
                UnassignedKgPerH = inventory.Unassigned,
            };
    }
}
