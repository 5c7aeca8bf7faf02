using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

/// <summary>A reviewer's answer to a submission. The reviewer has just proved again who they are.</summary>
public sealed record Ruling(
    int Submission,
    Outcome Outcome,
    string Reviewer,
    string? FullName,
    Map<string> Waivers,
    string Authentication = "password"
);

/// <summary>The rules of a stage gate.</summary>
public static class Gate
{
    /// <param name="state">The project now, whose criteria apply.</param>
    /// <param name="reviewed">The project at the revision to review.</param>
    public static IReadOnlyList<ProjectEvent> Submit(ProjectState state, GateContext reviewed)
    {
        var design = reviewed.State;
        var approved = state.Gates.LastApproval?.Submission;
        if (design.DesignRevision < approved?.DesignRevision)
        {
            throw new ConflictException(
                $"A later design, that of revision {approved.Revision}, has been approved. "
                    + $"To go back to the design of revision {design.Revision}, revert to it and submit that."
            );
        }

        // The same design submitted again is still its authors' work.
        var authors =
            design.DesignRevision == approved?.DesignRevision
                ? approved.Authors
                :
                [
                    .. design
                        .Gates.DesignAuthors.Where(author => author.Value > (approved?.DesignRevision ?? 0))
                        .Select(author => author.Key),
                ];
        var results = Criteria.Evaluate(reviewed, state.Gates.Policy);
        return
            state.Gates.Pending is { } pending
            && pending.DesignRevision == design.DesignRevision
            && Criteria.Agree(pending.Criteria, results)
            ? []
            : [new GateSubmitted(design.Revision, design.DesignRevision, design.Study.Stage, authors, results)];
    }

    /// <summary>The submission that waits, if it is the one that the reviewer looked at.</summary>
    public static Submission Waiting(ProjectState state, int submission) =>
        state.Gates.Pending switch
        {
            null => throw new ConflictException("No submission waits for a decision."),
            { Id: var id } when id != submission => throw new ConflictException(
                $"The submission that waits is {id}, not {submission}. Look at that one before you sign."
            ),
            var pending => pending,
        };

    /// <param name="state">The project now.</param>
    /// <param name="ruling">The reviewer's answer.</param>
    /// <param name="reviewed">The project at the submitted revision.</param>
    /// <param name="leafHash">That revision's, in base64.</param>
    public static GateDecided Decide(ProjectState state, Ruling ruling, GateContext reviewed, string leafHash)
    {
        var submission = Waiting(state, ruling.Submission);
        if (Dependence(submission, ruling.Reviewer) is { } dependence)
        {
            throw new ForbiddenException(dependence);
        }

        if (ruling.Outcome == Outcome.Approved && IsOutdated(state, submission, reviewed))
        {
            throw new ConflictException(
                "The samples, the criteria or the methods have changed since this was submitted, "
                    + "and its results no longer hold. It must be submitted again."
            );
        }

        CheckWaivers(submission, ruling);
        var signature = new Signature(
            ruling.Reviewer,
            ruling.FullName,
            ruling.Authentication,
            Meaning(submission, ruling.Outcome)
        );
        return new(submission.Id, new(submission.Revision, leafHash), ruling.Outcome, signature, ruling.Waivers);
    }

    public static bool IsOutdated(ProjectState state, Submission submission, GateContext reviewed) =>
        !Criteria.Agree(submission.Criteria, Criteria.Evaluate(reviewed, state.Gates.Policy));

    /// <returns>Why this person may not decide, or null.</returns>
    public static string? Dependence(Submission submission, string person)
    {
        if (person == submission.Submitter)
        {
            return "You submitted this revision, so another reviewer must decide.";
        }

        if (submission.Authors.Contains(person))
        {
            return "You made design changes that are under review, so another reviewer must decide.";
        }

        return null;
    }

    /// <summary>What a signature declares. It is shown before signing, and stored.</summary>
    public static string Meaning(Submission submission, Outcome outcome) =>
        $"I have reviewed revision {submission.Revision} against the project's criteria, and I "
        + $"{(outcome == Outcome.Approved ? "approve" : "reject")} it at the {submission.Stage.Title()} gate.";

    /// <summary>The last decision, if it is about the design as it stands.</summary>
    public static GateDecision? Standing(ProjectState state) =>
        state.Gates.LastDecision is { } last && last.Submission.DesignRevision == state.DesignRevision ? last : null;

    public static bool MayAdvance(ProjectState state) =>
        !state.Gates.Policy.GatesRequired || Standing(state)?.Outcome == Outcome.Approved;

    /// <summary>
    /// The design as it stands is not rejected, and each of its criteria is met or waived. A waiver covers the result
    /// that the reviewer saw, and no other.
    /// </summary>
    public static bool Passes(ProjectState state, IEnumerable<CriterionResult> results) =>
        Standing(state) is var standing
        && standing?.Outcome != Outcome.Rejected
        && results.All(result =>
            !result.NeedsWaiver()
            || standing?.Submission.Criteria.Any(waived => Criteria.Agree([waived], [result])) == true
        );

    internal static void RequirePassage(ProjectState state, Stage next)
    {
        if (next > state.Study.Stage && !MayAdvance(state))
        {
            var cause =
                Standing(state) is { } rejection ? $"it was rejected in revision {rejection.Id}"
                : state.Gates.LastApproval is { } approval
                    ? $"it has changed since revision {approval.Leaf.Revision} was approved"
                : "none has been approved yet";
            throw new ConflictException(
                $"This project requires gates. To go from {state.Study.Stage.Title()} to {next.Title()}, "
                    + $"the current design needs an approval, and {cause}."
            );
        }
    }

    private static void CheckWaivers(Submission submission, Ruling ruling)
    {
        var needed = submission
            .Criteria.Where(result => ruling.Outcome == Outcome.Approved && result.NeedsWaiver())
            .ToList();
        bool IsWaived(CriterionResult result) =>
            !string.IsNullOrWhiteSpace(ruling.Waivers.GetValueOrDefault(result.Id));

        // One gap keeps several criteria from being evaluated, and one waiver of it is enough.
        var waivedCauses = needed
            .Where(IsWaived)
            .SelectMany(result => result.Shortfalls ?? [])
            .Select(each => each.Cause)
            .ToHashSet();
        bool FollowsFromWaived(CriterionResult result) =>
            result.Verdict == Verdict.NotEvaluated
            && result.Shortfalls?.All(each => waivedCauses.Contains(each.Cause)) == true;

        List<Problem> problems =
        [
            .. needed
                .Where(result => !IsWaived(result) && !FollowsFromWaived(result))
                .Select(result => new Problem(
                    $"waivers.{result.Id}",
                    $"'{result.Title}' did not pass. To approve all the same, write why that is acceptable."
                )),
            .. ruling
                .Waivers.Keys.Except(needed.Select(result => result.Id))
                .Select(id => new Problem(
                    $"waivers.{id}",
                    ruling.Outcome == Outcome.Rejected
                        ? "A rejection waives nothing. Remove the waiver."
                        : $"{Wording.Quote(id)} is not a criterion that needs a waiver."
                )),
        ];
        if (problems.Count > 0)
        {
            throw new InvalidInputException(problems);
        }
    }
}
