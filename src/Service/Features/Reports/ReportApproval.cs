using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Reviews;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Reports;

/// <summary>What a report says of the gate and its signatures.</summary>
internal sealed class ReportApproval
{
    private readonly ReportMaterial _material;
    private readonly GateView _gate;
    private readonly List<GateDecision> _onDesign;
    private readonly GateDecision? _last;
    private readonly GateDecision? _approval;

    public ReportApproval(ReportMaterial material)
    {
        _material = material;
        _gate = material.Gate;
        _onDesign =
        [
            .. material.Decisions.Where(decision =>
                decision.Submission.DesignRevision == material.Measured.State.DesignRevision
            ),
        ];
        _last = _onDesign.LastOrDefault();
        _approval = _last is { Outcome: Outcome.Approved } ? _last : null;
        RestsOn =
        [
            .. (_last?.RestsOn ?? []).Concat(_gate.RestsOn).DistinctBy(each => (each.Kind, each.Time, each.Message)),
        ];
    }

    /// <summary>What the result rests on, and what the last signature bound.</summary>
    public IReadOnlyList<Leaning> RestsOn { get; }

    /// <summary>The last revision that the report rests on.</summary>
    public int LastRevision => Math.Max(_material.Closing.Revision, _last?.Id ?? 0);

    public IEnumerable<string> Standing()
    {
        yield return Decision();
        foreach (
            var rejection in _material.Decisions.Where(decision =>
                decision.Outcome == Outcome.Rejected && decision != _last && decision.Id <= LastRevision
            )
        )
        {
            yield return $"Revision {rejection.Leaf.Revision} was rejected {Signed(rejection)}: {rejection.Reason}";
        }

        if (_last is null && _gate.LastApproval is { } earlier)
        {
            yield return $"The approval of revision {earlier.Leaf.Revision} is of an earlier design.";
        }

        if (_gate.Pending is { } pending && !(_last?.Id > pending.Id))
        {
            yield return $"At this revision, revision {pending.Revision} was waiting for a decision.";
        }

        if (_approval is not null && !Criteria.Agree(_approval.Submission.Criteria, _gate.Criteria))
        {
            yield return "The criteria's results in this report differ from those that the reviewer signed.";
        }

        if (
            _gate.Criteria.Where(result => result.NeedsWaiver()).Select(result => $"“{result.Title}”").ToList() is
            { Count: > 0 } unmet
        )
        {
            yield return $"Criteria failed or not evaluated: {string.Join(", ", unmet)}.";
        }

        if (_gate.OpenActions.Count > 0)
        {
            yield return $"{Wording.Count(_gate.OpenActions.Count, "open action")}.";
        }
    }

    public ReportSection Section(Paged<Note> evidence) =>
        new(
            "Gate and signatures",
            [Decision()],
            [
                ReviewTables.Criteria(_material.Closing.Revision, _gate.Criteria, _approval ?? _gate.LastApproval),
                .. _onDesign.AsEnumerable().Reverse().Select(Signature),
                ReviewTables.Actions(_gate.OpenActions, _material.Closing.Time),
                ReportSection.Bounded(ReviewTables.Notes("Evidence", evidence.Items), evidence.Total),
            ]
        );

    private string Decision()
    {
        var since = _material.Since;
        if (_last is null)
        {
            return _gate.LastDecision is { Outcome: Outcome.Rejected }
                ? "Not approved: the last decision was a rejection, and it stands until the next."
                : "Not approved: no reviewer has signed this design.";
        }

        if (_approval is null)
        {
            return $"Not approved: this design was rejected {Signed(_last)}.";
        }

        if (since.LastApproval is { Withdrawn: { } withdrawal } taken && taken.Id == _approval.Id)
        {
            return $"Not approved: {withdrawal.Author} withdrew the approval, {Wording.Time(withdrawal.Time)}: "
                + $"{withdrawal.Reason}";
        }

        return since is { Lapse: { } lapse } && since.LastApproval?.Id == _approval.Id
            ? $"Not approved: the approval given {Signed(_approval)}, has lapsed. {lapse}"
            : $"{_approval.Title()} {Signed(_approval)}.";
    }

    private static string Signed(GateDecision decision) =>
        $"at the {decision.Submission.Stage.Title()} gate by {ReviewTables.Signer(decision.Signature)}, "
        + $"{Wording.Time(decision.Time)}";

    private static DisplayTable Signature(GateDecision decision) =>
        new(
            $"Signature, recorded as revision {decision.Id}",
            ["Decision", decision.Title()],
            [
                ["Signed by", ReviewTables.Signer(decision.Signature)],
                ["Time", Wording.Time(decision.Time)],
                ["Meaning", decision.Signature.Meaning],
                ["Reason", decision.Reason],
                .. decision.Waivers.Select(
                    Cell[] (waiver) => [$"Waiver of {waiver.Key}", ReviewTables.Waiver(decision, waiver.Key)]
                ),
                ["Authenticated by", decision.Signature.Authentication],
                ["Submitted by", $"{decision.Submission.Submitter}, {Wording.Time(decision.Submission.Time)}"],
                [$"Leaf hash of revision {decision.Leaf.Revision}", decision.Leaf.LeafHash],
            ]
        );
}
