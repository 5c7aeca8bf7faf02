using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Methods;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Enclosures;

/// <summary>A pool that evaporates in a ventilated room (Lee 1998).</summary>
internal sealed class EnclosureMethod : Method<Map<EnclosureResult>>
{
    public override IReadOnlyList<MethodCriterion<Map<EnclosureResult>>> Criteria => EnclosureCriteria.All;

    public override bool HasInputs(Study study) => study.Enclosures.Count > 0;

    public override Map<EnclosureResult> Calculate(Calculation calculation) =>
        Each(calculation.Study.Enclosures.Keys, id => EnclosureAssessor.Assess(calculation, id));
}
