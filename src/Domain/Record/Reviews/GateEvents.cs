using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

/// <summary>It takes the place of any submission that still waits.</summary>
public sealed record GateSubmitted(
    int Revision,
    int DesignRevision,
    Stage Stage,
    ValueList<string> Authors,
    ValueList<CriterionResult> Criteria
) : RecordEvent
{
    public override string Subject() => "gates";

    public override string Sentence() =>
        $"Revision {Revision} submitted to the {Stage.Title()} gate: "
        + (
            Criteria.Where(result => result.NeedsWaiver()).Select(result => result.Id).ToList() is { Count: > 0 } open
                ? $"{Wording.Some(open)} not passed"
                : "the criteria are met"
        );

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) =>
        state with
        {
            Gates = state.Gates with
            {
                Pending = new()
                {
                    Id = revision.Revision,
                    Submitter = revision.Author,
                    Time = revision.Time,
                    Reason = revision.Reason,
                    Revision = Revision,
                    DesignRevision = DesignRevision,
                    Stage = Stage,
                    Authors = Authors,
                    Criteria = Criteria,
                },
            },
        };
}

public sealed record GateDecided(
    int Submission,
    LeafReference Leaf,
    Outcome Outcome,
    Signature Signature,
    Map<string> Waivers
) : RecordEvent
{
    public override string Subject() => "gates";

    public override string Sentence() =>
        $"Revision {Leaf.Revision} {Outcome.Name()} by {Signature.Signer}"
        + (Waivers.Count > 0 ? $", waiving {Wording.Some(Waivers.Keys)}" : "");

    public override LeafReference BoundLeaf() => Leaf;

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision)
    {
        // Only an altered log gets here, and its verification must be able to replay on and say so.
        if (state.Gates.Pending is not { } pending || pending.Id != Submission)
        {
            return state;
        }

        var decision = new GateDecision
        {
            Id = revision.Revision,
            Outcome = Outcome,
            Time = revision.Time,
            Reason = revision.Reason,
            Signature = Signature,
            Leaf = Leaf,
            Waivers = Waivers,
            Submission = pending,
        };
        return state with
        {
            Gates = state.Gates with
            {
                Pending = null,
                LastDecision = decision,
                LastApproval = Outcome == Outcome.Approved ? decision : state.Gates.LastApproval,
            },
        };
    }
}
