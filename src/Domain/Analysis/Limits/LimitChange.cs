using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Library;

/// <summary>What a new limit would do to one substance of a study.</summary>
/// <param name="OwnLimit">The present limit is the study's own, not a copy.</param>
public sealed record LimitEffect(
    string Substance,
    string Cas,
    Quantity<Concentration>? Limit,
    int? LimitYear,
    bool OwnLimit,
    double? HazardQuotient,
    Quantity<Concentration> NewLimit,
    int? NewLimitYear,
    double? NewHazardQuotient,
    double? Benchmark,
    string? Note
);

/// <summary>New 8-hour limits by CAS number, tried on a study or adopted by it.</summary>
/// <param name="limitOf">The new limit for a CAS number, if there is one.</param>
/// <param name="replacesOwn">Whether adopting also replaces a limit that the study states itself.</param>
public sealed class LimitChange(Func<string, ListedLimit?> limitOf, bool replacesOwn)
{
    /// <summary>
    /// The study with the new limits. One that was copied stays a copy, so that the same file sent again keeps it.
    /// </summary>
    public Study AdoptedBy(Study study) => Apply(study, replacesOwn);

    public bool Concerns(Study study) => Matches(study).Any();

    public IReadOnlyList<LimitEffect> EffectsOn(Study study)
    {
        if (!Concerns(study))
        {
            return [];
        }

        var now = Assessor.Assess(study).Substances;
        var then = Assessor.Assess(Apply(study, ownToo: true)).Substances;
        return
        [
            .. Matches(study)
                .Select(match =>
                {
                    var substance = study.Substances[match.Id];
                    var after = then.GetValueOrDefault(match.Id);
                    var note =
                        after?.HazardQuotient is not null ? null
                        : after?.ConcentrationMgPerM3 is null ? "No concentration is assessed."
                        : "A limit in ppm needs a molar mass.";
                    return new LimitEffect(
                        match.Id,
                        match.Cas,
                        substance.Limit,
                        substance.YearOfLimit(),
                        HasOwnLimit(substance),
                        now.GetValueOrDefault(match.Id)?.HazardQuotient?.Value,
                        match.Limit.Limit!,
                        Adopt(substance, match.Limit).YearOfLimit(),
                        after?.HazardQuotient?.Value,
                        after?.HazardQuotientBenchmark,
                        note
                    );
                }),
        ];
    }

    private static bool HasOwnLimit(Substance substance) =>
        substance.Limit is not null && !substance.HasCopied("limit");

    private Study Apply(Study study, bool ownToo) =>
        study with
        {
            Substances = study.Substances.SetAll(
                Matches(study)
                    .Where(match => ownToo || !HasOwnLimit(study.Substances[match.Id]))
                    .Select(match => KeyValuePair.Create(match.Id, Adopt(study.Substances[match.Id], match.Limit)))
            ),
        };

    private static Substance Adopt(Substance substance, ListedLimit listed)
    {
        var given = listed.Onto(new()).With("skin", listed.Skin == true ? true : null, listed.Source);
        var keys = SubstanceFields.Keys.Where(key => given.Value(key) is not null).ToList();
        var adopted = keys.Aggregate(substance, (changed, key) => changed.Taking(key, given))
            .With("harmless", null, null);
        return substance.Copied is null
            ? adopted
            : adopted.Marking(key => keys.Contains(key) || substance.HasCopied(key));
    }

    private IEnumerable<(string Id, string Cas, ListedLimit Limit)> Matches(Study study)
    {
        foreach (var (id, substance) in study.Substances)
        {
            if (SubstanceLibrary.CasOf(id, substance) is { } cas && limitOf(cas) is { Limit: not null } listed)
            {
                yield return (id, cas, listed);
            }
        }
    }
}
