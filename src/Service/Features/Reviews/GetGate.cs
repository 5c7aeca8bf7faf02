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

    /// <summary>The last decision approves the design as it stands.</summary>
    public required bool Approved { get; init; }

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
            var gates = state.Gates;
            var summary = GateSummary.Of(state);
            var results = Criteria.Evaluate(
                await contexts.AtAsync(state, state.Revision, cancellationToken),
                gates.Policy
            );
            return new()
            {
                Revision = state.Revision,
                Stage = state.Study.Stage,
                Status = summary.Status,
                Verdict = StudyVerdict.Of(results),
                Passed = Gate.Passes(state, results),
                Approved = Gate.Standing(state)?.Outcome == Outcome.Approved,
                ChangedSinceApproval = summary.ChangedSinceApproval,
                GatesRequired = summary.GatesRequired,
                MayAdvance = Gate.MayAdvance(state),
                Criteria = results,
                Pending = gates.Pending,
                PendingOutdated = gates.Pending is { } pending
                    ? Gate.IsOutdated(
                        state,
                        pending,
                        await contexts.AtAsync(state, pending.Revision, cancellationToken)
                    )
                    : null,
                LastDecision = gates.LastDecision,
                LastApproval = gates.LastApproval,
                OpenActions = gates.OpenActions,
            };
        }
    }
}
