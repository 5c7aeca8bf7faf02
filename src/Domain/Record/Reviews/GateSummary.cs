using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

public enum GateStatus
{
    NotSubmitted,
    InReview,
    Approved,
    ChangedSinceApproval,
    Rejected,

    /// <summary>The results have got worse since the approval, or a waiver has expired.</summary>
    Lapsed,
    Withdrawn,
}

public static class GateStatuses
{
    /// <param name="status">Where the gate stands.</param>
    /// <param name="waivers">How many the approval has.</param>
    public static string Title(this GateStatus status, int waivers) =>
        status switch
        {
            GateStatus.NotSubmitted => "Not submitted",
            GateStatus.InReview => "In review",
            GateStatus.Approved => waivers == 0 ? "Approved" : $"Approved with {Wording.Count(waivers, "waiver")}",
            GateStatus.ChangedSinceApproval => "Changed since approval",
            GateStatus.Lapsed => "Approval lapsed",
            GateStatus.Withdrawn => "Approval withdrawn",
            _ => "Rejected",
        };
}

/// <summary>A project's gate in one line of a list.</summary>
public sealed record GateSummary
{
    public required GateStatus Status { get; init; }

    public required bool GatesRequired { get; init; }

    public int? ApprovedRevision { get; init; }

    /// <summary>How many waivers the last approval has.</summary>
    public int Waivers { get; init; }

    /// <summary>The last day of the first of them to expire.</summary>
    public DateOnly? WaiverExpires { get; init; }

    /// <summary>True whatever the status, when the design is no longer the one last approved.</summary>
    public required bool ChangedSinceApproval { get; init; }

    public int? SubmittedRevision { get; init; }

    public DateTimeOffset? SubmittedAt { get; init; }

    /// <summary>The submitter and the authors, who may not decide the submission that waits.</summary>
    public required ValueList<string> Excluded { get; init; }

    public required int OpenActions { get; init; }

    public DateOnly? NextActionDue { get; init; }

    /// <summary>Without the samples, which may make an approval lapse.</summary>
    public static GateSummary Of(ProjectState state) => Of(state, () => new(new(state)));

    /// <param name="state">The project.</param>
    /// <param name="passage">Asked only while an approval stands.</param>
    public static GateSummary Of(ProjectState state, Func<Passage> passage)
    {
        var gates = state.Gates;
        var changed = gates.LastApproval?.Submission.DesignRevision < state.DesignRevision;
        return new()
        {
            Status = StatusOf(state, passage),
            Waivers = gates.LastApproval?.Waivers.Count ?? 0,
            WaiverExpires = gates.LastApproval?.WaiversExpire?.Values.Min(),
            GatesRequired = gates.Policy.GatesRequired,
            ApprovedRevision = gates.LastApproval?.Leaf.Revision,
            ChangedSinceApproval = changed,
            SubmittedRevision = gates.Pending?.Revision,
            SubmittedAt = gates.Pending?.Time,
            Excluded = gates.Pending is { } pending
                ? [.. pending.Authors.Union(pending.Interested).Union([pending.Submitter])]
                : [],
            OpenActions = gates.OpenActions.Count,
            NextActionDue = gates.OpenActions.Min(action => (DateOnly?)action.Due),
        };
    }

    /// <summary>
    /// Whether a submission waits that this person is independent of. Their role is another question.
    /// </summary>
    public bool WaitsFor(string person) => Status == GateStatus.InReview && !Excluded.Contains(person);

    private static GateStatus StatusOf(ProjectState state, Func<Passage> passage)
    {
        if (state.Gates.Pending is not null)
        {
            return GateStatus.InReview;
        }

        return (Gate.Standing(state), state.Gates.LastApproval) switch
        {
            ({ Outcome: Outcome.Rejected }, _) => GateStatus.Rejected,
            (not null, _) => passage().Approved ? GateStatus.Approved : GateStatus.Lapsed,
            (_, { Withdrawn: not null }) => GateStatus.Withdrawn,
            (_, not null) => GateStatus.ChangedSinceApproval,
            _ => GateStatus.NotSubmitted,
        };
    }
}
