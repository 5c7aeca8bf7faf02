using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Reviews;

/// <summary>What criteria are judged on. Add here what a new criterion needs beyond the assessment.</summary>
public sealed record GateContext(ProjectState State)
{
    public SampleLedger Samples { get; init; } = SampleLedger.Empty;

    public Study Study => State.Study;

    public Assessment Assessment => State.Assess();
}

/// <param name="Id">Stored in submissions and waivers for good.</param>
/// <param name="Title">What must hold.</param>
/// <param name="Threshold">
/// The most that passes unless the project sets another; null for a criterion without a number.
/// </param>
/// <param name="Judge">Given the threshold in force.</param>
public sealed record Criterion(string Id, string Title, double? Threshold, Func<GateContext, double?, Judgement> Judge);

public sealed record CriterionResult(
    string Id,
    string Title,
    Verdict Verdict,
    string Detail,
    double? Value = null,
    double? Threshold = null
)
{
    public bool NeedsWaiver() => Verdict is Verdict.Failed or Verdict.NotEvaluated;
}
