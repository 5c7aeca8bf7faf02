using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Reviews;

/// <summary>Where a project stands with its stage gate.</summary>
internal sealed record GateView
{
    public required int Revision { get; init; }

    public required Stage Stage { get; init; }

    public required GateStatus Status { get; init; }

    /// <summary>From the criteria alone. A waiver changes whether the gate is passed, and not the verdict.</summary>
    public required StudyVerdict Verdict { get; init; }

    /// <summary>The design is not rejected, and each of its criteria is met or waived.</summary>
    public required bool Passed { get; init; }

    /// <summary>
    /// The last decision approves the design as it stands, and has neither lapsed nor been withdrawn.
    /// </summary>
    public required bool Approved { get; init; }

    /// <summary>The status in words, with the number of waivers.</summary>
    public required string StatusTitle { get; init; }

    /// <summary>Why the approval of this design no longer holds.</summary>
    public string? Lapse { get; init; }

    /// <summary>Everything that leans the result.</summary>
    public required IReadOnlyList<Leaning> RestsOn { get; init; }

    public required bool ChangedSinceApproval { get; init; }

    public required bool GatesRequired { get; init; }

    public required bool MayAdvance { get; init; }

    /// <summary>Of the design as it stands.</summary>
    public required IReadOnlyList<CriterionResult> Criteria { get; init; }

    public Submission? Pending { get; init; }

    /// <summary>
    /// Whether the samples, criteria or methods have changed under the submission that waits, so that it cannot be
    /// approved.
    /// </summary>
    public bool? PendingOutdated { get; init; }

    public GateDecision? LastDecision { get; init; }

    public GateDecision? LastApproval { get; init; }

    public required IReadOnlyList<OpenAction> OpenActions { get; init; }

    /// <param name="now">The project as it stands.</param>
    /// <param name="submitted">The design that waits for a decision, if one does.</param>
    public static GateView Of(GateContext now, GateContext? submitted)
    {
        var state = now.State;
        var gates = state.Gates;
        var passage = new Passage(now);
        var summary = GateSummary.Of(state, () => passage);
        return new()
        {
            Revision = state.Revision,
            Stage = state.Study.Stage,
            Status = summary.Status,
            StatusTitle = summary.Status.Title(summary.Waivers),
            Verdict = StudyVerdict.Of(passage.Results),
            Passed = passage.Passed,
            Approved = passage.Approved,
            Lapse = passage.Lapse,
            RestsOn = passage.RestsOn,
            ChangedSinceApproval = summary.ChangedSinceApproval,
            GatesRequired = summary.GatesRequired,
            MayAdvance = passage.MayAdvance,
            Criteria = passage.Results,
            Pending = gates.Pending,
            PendingOutdated = submitted is null ? null : Gate.IsOutdated(state, gates.Pending!, submitted),
            LastDecision = gates.LastDecision,
            LastApproval = gates.LastApproval,
            OpenActions = gates.OpenActions,
        };
    }
}

internal sealed record GetGate(string Project, RevisionChoice Revision = default)
    : ProjectUseCase<GateView>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/gate",
                (string key, string? revision, string? at, ISender sender, CancellationToken cancel) =>
                    sender.Send(new GetGate(key, RevisionChoice.Parse(revision, at)), cancel)
            )
            .WithSummary(
                "The design against its criteria, the submission that waits, the last approval and the open actions"
            );

    internal sealed class Handler(ProjectReader reader, GateContexts contexts) : IRequestHandler<GetGate, GateView>
    {
        public async Task<GateView> Handle(GetGate request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            var isPast =
                request.Revision != RevisionChoice.Latest
                && (await reader.FindAsync(request.Project, RevisionChoice.Latest, cancellationToken)).Revision
                    > state.Revision;
            var now = await contexts.ForReviewAsync(state, state.Revision, cancellationToken, isPast);
            var submitted = state.Gates.Pending is { } pending
                ? await contexts.AtAsync(state, pending.Revision, cancellationToken)
                : null;
            return GateView.Of(now, submitted);
        }
    }
}
