using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Releases;

/// <summary>The Chemical Exposure Index of each accidental release.</summary>
internal sealed class ReleaseMethod : Method<Map<ReleaseResult>>
{
    public override IReadOnlyList<MethodCriterion<Map<ReleaseResult>>> Criteria => ReleaseCriteria.All;

    public override bool HasInputs(Study study) => study.Releases.Count > 0;

    public override Map<ReleaseResult> Calculate(Calculation calculation) =>
        ReleaseResult.Ranked(Each(calculation.Study.Releases.Keys, id => ReleaseResult.Of(calculation, id)));
}
