using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Reviews;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Reports;

/// <summary>The gate at the reported revision, and the decisions on its design, oldest first.</summary>
internal sealed record ReportApproval(RevisionItem Item, GateView Gate, IReadOnlyList<GateDecision> Decisions)
{
    /// <summary>The last revision that the report rests on.</summary>
    public int LastRevision => Math.Max(Item.Revision, Last?.Id ?? 0);

    private GateDecision? Last => Decisions.Count > 0 ? Decisions[^1] : null;

    private GateDecision? Approval => Last is { Outcome: Outcome.Approved } ? Last : null;

    public IEnumerable<string> Standing() =>
        new[]
        {
            Last is null ? "Not approved: no reviewer has signed this design."
            : Approval is null ? $"Not approved: this design was rejected {Signed(Last)}."
            : $"Approved "
                + $"{Signed(Last)}{(Last.Waivers.Count > 0 ? $", with {Wording.Count(Last.Waivers.Count, "waiver")}" : "")}.",
            Last is null && Gate.LastApproval is { } earlier
                ? $"The approval of revision {earlier.Leaf.Revision} is of an earlier design."
                : null,
            Gate.Pending is { } pending && !(Last?.Id > pending.Id)
                ? $"At this revision, revision {pending.Revision} was waiting for a decision."
                : null,
            Approval is not null && !Criteria.Agree(Approval.Submission.Criteria, Gate.Criteria)
                ? "The criteria's results in this report differ from those that the reviewer signed."
                : null,
            Gate.Criteria.Where(result => result.NeedsWaiver()).Select(result => $"“{result.Title}”").ToList()
                is { Count: > 0 } unmet
                ? $"Criteria failed or not evaluated: {string.Join(", ", unmet)}."
                : null,
            Gate.OpenActions.Count > 0 ? $"{Wording.Count(Gate.OpenActions.Count, "open action")}." : null,
        }.OfType<string>();

    public ReportSection Section(Paged<Note> evidence) =>
        new(
            "Gate and signatures",
            [Standing().First()],
            [
                ReviewTables.Criteria(Item.Revision, Gate.Criteria, Approval ?? Gate.LastApproval),
                .. Decisions.Reverse().Select(Signature),
                ReviewTables.Actions(Gate.OpenActions, Item.Time),
                ReportSection.Bounded(ReviewTables.Notes("Evidence", evidence.Items), evidence.Total),
            ]
        );

    private static string Signed(GateDecision decision) =>
        $"at the {decision.Submission.Stage.Title()} gate by {ReviewTables.Signer(decision.Signature)}, "
        + $"{Wording.Time(decision.Time)}";

    private static DisplayTable Signature(GateDecision decision) =>
        new(
            $"Signature, recorded as revision {decision.Id}",
            ["Decision", decision.Outcome.ToString()],
            [
                ["Signed by", ReviewTables.Signer(decision.Signature)],
                ["Time", Wording.Time(decision.Time)],
                ["Meaning", decision.Signature.Meaning],
                ["Reason", decision.Reason],
                .. decision.Waivers.Select(Cell[] (waiver) => [$"Waiver of {waiver.Key}", waiver.Value]),
                ["Authenticated by", decision.Signature.Authentication],
                ["Submitted by", $"{decision.Submission.Submitter}, {Wording.Time(decision.Submission.Time)}"],
                [$"Leaf hash of revision {decision.Leaf.Revision}", decision.Leaf.LeafHash],
            ]
        );
}
