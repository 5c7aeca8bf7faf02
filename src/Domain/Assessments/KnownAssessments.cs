using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Assessments;

/// <summary>A study never changes, so its assessment is kept for as long as the study itself is.</summary>
internal static class KnownAssessments
{
    private static readonly ConditionalWeakTable<Study, Known> ByStudy = [];
    private static readonly ConditionalWeakTable<Study, ConcurrentDictionary<MethodRules, Known>> Earlier = [];

    public static Known Of(Study study) => ByStudy.GetValue(study, unknown => new(Assessor.Assess(unknown)));

    public static Known Of(Study study, MethodRules rules) =>
        rules == MethodRules.Current
            ? Of(study)
            : Earlier
                .GetOrCreateValue(study)
                .GetOrAdd(rules, _ => new(Assessor.Assess(new Calculation(study) { Rules = rules })));

    public static void Keep(Study study, Assessment assessment) => ByStudy.TryAdd(study, new(assessment));

    /// <summary>Lends a study's assessment to another, provided that the two are equal in every input.</summary>
    public static void Share(Study assessed, Study other)
    {
        if (ByStudy.TryGetValue(assessed, out var known) && assessed == other)
        {
            ByStudy.TryAdd(other, known);
        }
    }

    internal sealed class Known(Assessment assessment)
    {
        public Assessment Assessment => assessment;

        public Map<double> Headline => field ??= Figures.Headline(assessment);
    }
}
