using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

public enum GateStatus
{
    NotSubmitted,
    InReview,
    Approved,
    ChangedSinceApproval,
    Rejected,
}

/// <summary>A project's gate in one line of a list.</summary>
public sealed record GateSummary
{
    public required GateStatus Status { get; init; }

    public required bool GatesRequired { get; init; }

    public int? ApprovedRevision { get; init; }

    /// <summary>True whatever the status, when the design is no longer the one last approved.</summary>
    public required bool ChangedSinceApproval { get; init; }

    public int? SubmittedRevision { get; init; }

    public DateTimeOffset? SubmittedAt { get; init; }

    /// <summary>The submitter and the authors, who may not decide the submission that waits.</summary>
    public required ValueList<string> Excluded { get; init; }

    public required int OpenActions { get; init; }

    public DateOnly? NextActionDue { get; init; }

    public static GateSummary Of(ProjectState state)
    {
        var gates = state.Gates;
        var changed = gates.LastApproval?.Submission.DesignRevision < state.DesignRevision;
        return new()
        {
            Status =
                gates.Pending is not null ? GateStatus.InReview
                : Gate.Standing(state) is { } standing
                    ? standing.Outcome == Outcome.Approved ? GateStatus.Approved
                        : GateStatus.Rejected
                : changed ? GateStatus.ChangedSinceApproval
                : GateStatus.NotSubmitted,
            GatesRequired = gates.Policy.GatesRequired,
            ApprovedRevision = gates.LastApproval?.Leaf.Revision,
            ChangedSinceApproval = changed,
            SubmittedRevision = gates.Pending?.Revision,
            SubmittedAt = gates.Pending?.Time,
            Excluded = gates.Pending is { } pending ? [.. pending.Authors.Union([pending.Submitter])] : [],
            OpenActions = gates.OpenActions.Count,
            NextActionDue = gates.OpenActions.Min(action => (DateOnly?)action.Due),
        };
    }

    /// <summary>
    /// Whether a submission waits that this person is independent of. Their role is another question.
    /// </summary>
    public bool WaitsFor(string person) => Status == GateStatus.InReview && !Excluded.Contains(person);
}
