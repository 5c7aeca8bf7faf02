using OccuHealth.Domain.Projects;

namespace OccuHealth.Domain.Reviews;

/// <summary>Who did something, when and why.</summary>
public sealed record Act(int Revision, string Author, DateTimeOffset Time, string Reason)
{
    private const int LongestReason = 500;

    // Acts stay in the project's state, so a long reason is left to the history.
    internal static Act Of(RevisionRecorded closing) =>
        new(
            closing.Revision,
            closing.Author,
            closing.Time,
            closing.Reason.Length <= LongestReason
                ? closing.Reason
                : string.Concat(closing.Reason.EnumerateRunes().Take(LongestReason)) + "…"
        );
}

/// <summary>Something that a gate's result rests on, and that a reviewer must see before signing.</summary>
/// <param name="Kind">A stable name for programs, such as <c>samples-excluded</c>.</param>
/// <param name="Message">What was done and, for samples and criteria, the result without it.</param>
/// <param name="Revision">The revision that did it.</param>
/// <param name="Author">Who did it.</param>
/// <param name="Time">When.</param>
/// <param name="Reason">Why, in their words.</param>
public sealed record Leaning(
    string Kind,
    string Message,
    int Revision,
    string Author,
    DateTimeOffset Time,
    string? Reason = null
)
{
    public const string CredentialReset = "credential-reset";

    /// <summary>True where a criterion would come out worse without it.</summary>
    public bool? ChangesResult { get; init; }

    /// <summary>Whose credential was reset.</summary>
    public string? Account { get; init; }

    internal static Leaning Of(string kind, Act act, string message) =>
        new(kind, message, act.Revision, act.Author, act.Time, act.Reason);
}
