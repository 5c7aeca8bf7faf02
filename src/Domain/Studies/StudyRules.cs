using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Studies;

/// <summary>
/// The rules that hold between the fields of a study. A field that could not be read is null here, even a required one.
/// </summary>
internal static class StudyRules
{
    private const double CompositionTolerance = 1 + 1e-9;

    public static void Check(Study study, ProblemList problems)
    {
        foreach (var (id, substance) in study.Substances)
        {
            Check(id, substance, problems);
        }

        foreach (var (id, stream) in study.Streams)
        {
            Check(id, stream, problems);
        }

        foreach (var (id, source) in study.LeakSources)
        {
            Check(id, source, problems);
        }

        Check(study.Site, problems);
    }

    private static void Check(string id, Substance substance, ProblemList problems)
    {
        if (substance.Cas is { } cas && !CasNumber.IsValid(cas))
        {
            problems.AddIfFirst(
                new("substances", id, "cas"),
                $"{Wording.Quote(cas)} is not a CAS number: its form or check digit is wrong. One looks like 71-43-2."
            );
        }

        if (substance.HazardCodes?.FirstOrDefault(code => Risk.Fioh.Split(code) is null) is { } unknown)
        {
            problems.AddIfFirst(
                new("substances", id, "hazardCodes"),
                $"{Wording.Quote(unknown)} is not an R-phrase or a hazard statement, such as R45, R48/23 or H350."
            );
        }

        if (substance is { Harmless: true, Carcinogen: true })
        {
            problems.AddIfFirst(
                new("substances", id, "harmless"),
                "A carcinogen cannot be harmless. Remove one of the two."
            );
        }
    }

    private static void Check(string id, ProcessStream stream, ProblemList problems)
    {
        if (stream.Composition is { } composition)
        {
            var total = composition.Values.Sum();
            if (total > 100 + CompositionTolerance || (total < 100 - CompositionTolerance && stream.Remainder is null))
            {
                var remedy =
                    total > 100 ? ""
                    : total is > 0.98 and < 1.02 ? " Give per cent, not fractions."
                    : " Complete it, or say 'remainder: unassessed'.";
                problems.AddIfFirst(
                    new("streams", id, "composition"),
                    $"The composition totals {Wording.Number(total)} %, and must total 100 ± 1.{remedy}"
                );
            }
            else if (stream.Basis == Basis.Mole && total < 100 - CompositionTolerance)
            {
                problems.AddIfFirst(
                    new("streams", id, "basis"),
                    "Mole per cent cannot be turned into weight while a remainder is unknown. "
                        + "Complete the composition, or give wt%."
                );
            }
        }
        else if (stream.Components is not { Count: > 0 } && stream.Remainder is null)
        {
            problems.AddIfFirst(
                new("streams", id),
                "Say what the stream holds: give 'composition' or 'components', or 'remainder: "
                    + "unassessed' if that is not known."
            );
        }

        if (
            stream.Components?.CountBy(component => component).FirstOrDefault(count => count.Value > 1).Key is
            { } repeated
        )
        {
            problems.AddIfFirst(
                new("streams", id, "components"),
                $"{Wording.Quote(repeated)} is listed twice. Keep one."
            );
        }
    }

    private static void Check(string id, LeakSource source, ProblemList problems)
    {
        if (source is { Factor: not null, Source: null })
        {
            problems.AddIfFirst(
                new("leakSources", id, "source"),
                "A factor of your own needs a 'source' that says where it is from."
            );
        }

        if (
            source.Type is not null
            && source.Factor is null
            && LeakTypes.Find(source.Type).Per is var per
            && source.Size?.Unit.Base != per
        )
        {
            problems.AddIfFirst(
                new("leakSources", id, "size"),
                per switch
                {
                    "m" => $"The factor of {source.Type} is per metre of flange circumference. "
                        + $"Give that as 'size', such as '2.5 m'.",
                    "m2" =>
                        $"The factor of {source.Type} is per square metre. Give the area as 'size', such as '1.5 m2'.",
                    _ => $"The factor of {source.Type} is per item, so a size would be ignored. Remove it.",
                }
            );
        }
    }

    private static void Check(Site site, ProblemList problems)
    {
        if (site is { PlotWidth: not null, Plot: not null })
        {
            problems.AddIfFirst(new("site", "plot"), "Give 'plotWidth' or 'plot', not both.");
        }

        if (site.Wind is { Speed: not null, Weibull: not null })
        {
            problems.AddIfFirst(
                new("site", "wind"),
                "Give 'speed' or 'weibull', not both. In a patch, set the other to null."
            );
        }

        if (site.Wind is { Speed: null, Weibull: null, Height: not null })
        {
            problems.AddIfFirst(
                new("site", "wind"),
                "A height needs the 'speed' or 'weibull' that was measured there."
            );
        }

        if (site.Wind is { Weibull: null, CalmFraction: not null })
        {
            problems.AddIfFirst(
                new("site", "wind", "calmFraction"),
                "A calm fraction belongs with 'weibull'. Give that, or remove this."
            );
        }
    }
}
