namespace OccuHealth.Domain.Reviews;

public enum Verdict
{
    Passed,
    Failed,

    /// <summary>Something is missing. This is not a pass, and needs a waiver as a failure does.</summary>
    NotEvaluated,

    /// <summary>
    /// The project has switched the criterion off, or the study has nothing that it applies to. It is still listed, so
    /// that a reviewer sees that.
    /// </summary>
    Off,
}

public sealed record Judgement(Verdict Verdict, string Detail, double? Value = null);
