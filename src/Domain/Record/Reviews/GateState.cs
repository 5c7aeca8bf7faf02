using OccuHealth.Domain.Library;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

public enum Outcome
{
    Approved,
    Rejected,
}

/// <summary>What a project's next gate depends on. It grows with people and open actions, not with history.</summary>
public sealed record GateState
{
    public GatePolicy Policy { get; init; } = GatePolicy.Default;

    /// <summary>The submission that waits for a decision.</summary>
    public Submission? Pending { get; init; }

    public GateDecision? LastDecision { get; init; }

    public GateDecision? LastApproval { get; init; }

    /// <summary>The last design revision of each person who has made one.</summary>
    public Map<int> DesignAuthors { get; init; } = Map<int>.Empty;

    public ValueList<OpenAction> OpenActions { get; init; } = [];

    public LeaningRecord Leanings { get; init; } = new();

    internal GateState WithAuthors(IEnumerable<string> authors, int revision) =>
        this with
        {
            DesignAuthors = DesignAuthors.SetAll(authors.Select(author => KeyValuePair.Create(author, revision))),
        };
}

public sealed record Submission
{
    /// <summary>The revision that recorded the submission, by which a decision names it.</summary>
    public required int Id { get; init; }

    public required string Submitter { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string Reason { get; init; }

    /// <summary>The revision under review.</summary>
    public required int Revision { get; init; }

    /// <summary>The revision that last changed the design under review.</summary>
    public required int DesignRevision { get; init; }

    public required Stage Stage { get; init; }

    /// <summary>Who made the design changes since the last approval.</summary>
    public required ValueList<string> Authors { get; init; }

    /// <summary>As they were evaluated at submission.</summary>
    public required ValueList<CriterionResult> Criteria { get; init; }

    /// <summary>Who loosened a criterion, or excluded or corrected a sample, since the last approval.</summary>
    public ValueList<string> Interested { get; init; } = [];

    /// <summary>Absent in a submission of format 1.</summary>
    public ValueList<Leaning>? RestsOn { get; init; }

    /// <summary>What the library said of the substances then. A replay uses this in place of today's library.</summary>
    public Map<LibraryFacts>? Library { get; init; }
}

/// <param name="Signer">The account.</param>
/// <param name="FullName">The signer's name as the account had it then.</param>
/// <param name="Authentication">How the signer proved again who they are.</param>
/// <param name="Meaning">What the signer declared.</param>
public sealed record Signature(string Signer, string? FullName, string Authentication, string Meaning);

public sealed record GateDecision
{
    /// <summary>The revision that recorded the decision.</summary>
    public required int Id { get; init; }

    public required Outcome Outcome { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string Reason { get; init; }

    public required Signature Signature { get; init; }

    public required LeafReference Leaf { get; init; }

    /// <summary>Why each criterion that did not pass was accepted.</summary>
    public required Map<string> Waivers { get; init; }

    public required Submission Submission { get; init; }

    /// <summary>The last day of each waiver that has one.</summary>
    public Map<DateOnly>? WaiversExpire { get; init; }

    /// <summary>What the signer was shown. Absent in a decision of format 1.</summary>
    public ValueList<Leaning>? RestsOn { get; init; }

    /// <summary>Present in a project's state once the approval has been withdrawn.</summary>
    public Act? Withdrawn { get; init; }

    /// <summary>The outcome in words. An approval with waivers is never just "Approved".</summary>
    public string Title() => Outcome == Outcome.Rejected ? "Rejected" : GateStatus.Approved.Title(Waivers.Count);
}
