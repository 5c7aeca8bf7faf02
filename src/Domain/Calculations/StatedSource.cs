using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Calculations;

/// <summary>Where the study says that one of its inputs is from.</summary>
internal static class StatedSource
{
    public static string? Of(Study study, InputPath input) =>
        input.Segments switch
        {
            ["substances", var id, var key, ..] => study.Substances[id].SourceOf(key),
            ["route", "substances", var id, "limit"] => study.Route!.Substances[id].LimitSource,
            ["route", "declared", _] => study.Route!.Declared!.Source,
            ["route", "scores", _] => study.Route!.Scores!.Source,
            ["leakSources", var id, "factor"] => study.LeakSources[id].Source,
            ["declaredEmissions", var id, "rate"] => study.DeclaredEmissions[id].Source,
            ["site", "wind", "weibull" or "calmFraction", ..]
                when study.Site.Wind is { Record: { } record } wind && record.IsSourceOf(wind) => record.Citation(),
            _ => null,
        };
}
