using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

public sealed record CriterionResult(
    string Id,
    string Title,
    Verdict Verdict,
    string Detail,
    double? Value = null,
    double? Threshold = null
)
{
    internal const string SwitchedOff = "The project does not apply this criterion.";

    /// <summary>Each cause that keeps it from passing. A submission of format 1 has none.</summary>
    public ValueList<Shortfall>? Shortfalls { get; init; }

    /// <summary>What is left unassessed because the criterion does not apply.</summary>
    public string? NotAssessed { get; init; }

    public bool NeedsWaiver() => Verdict is Verdict.Failed or Verdict.NotEvaluated;

    internal static CriterionResult Of(string id, string title, string? topic, Judgement judged, double? threshold) =>
        new(id, title, judged.Verdict, judged.Detail, judged.Value, threshold)
        {
            Shortfalls = judged.Shortfalls,
            NotAssessed = judged.Verdict == Verdict.Off ? topic : null,
        };
}
