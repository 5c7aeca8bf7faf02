using FluentValidation;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Reviews;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Reviews;

/// <param name="MethodVersion">Today's.</param>
/// <param name="Revisions">Those whose sealed figures today's methods do not give, newest first.</param>
/// <param name="Decisions">Every gate decision on such a revision.</param>
internal sealed record Recomputation(
    string MethodVersion,
    Paged<RecomputedRevision> Revisions,
    IReadOnlyList<RecomputedDecision> Decisions
);

internal sealed record RecomputedRevision(
    int Revision,
    string SealedMethodVersion,
    IReadOnlyList<RecomputedFigure> Figures
);

/// <summary>A figure is absent on the side whose methods do not give it.</summary>
internal sealed record RecomputedFigure(string Path, double? Sealed, double? Recomputed, double? Ratio);

/// <param name="Decision">As it was signed.</param>
/// <param name="ChangedVerdicts">
/// Today's result of each criterion that now has another verdict than the reviewer saw.
/// </param>
internal sealed record RecomputedDecision(GateDecision Decision, IReadOnlyList<CriterionResult> ChangedVerdicts);

internal sealed record GetRecomputed(string Project, Window Window)
    : ProjectUseCase<Recomputation>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/recomputed",
                (string key, [AsParameters] Window window, ISender sender, CancellationToken cancel) =>
                    sender.Send(new GetRecomputed(key, window), cancel)
            )
            .WithSummary(
                "Sealed figures that today's methods no longer give, and the gate decisions that rest on them"
            );

    internal sealed class Validator : AbstractValidator<GetRecomputed>
    {
        public Validator() => RuleFor(request => request.Window).IsWindow();
    }

    internal sealed class Handler(HistoryReader history, ProjectReader reader, GateContexts contexts)
        : IRequestHandler<GetRecomputed, Recomputation>
    {
        public async Task<Recomputation> Handle(GetRecomputed request, CancellationToken cancellationToken)
        {
            var key = request.Project;
            var window = request.Window;
            var last = (await reader.FindAsync(key, RevisionChoice.Latest, cancellationToken)).Revision;
            var (page, total) = await history.RecomputedAsync(
                key,
                last,
                window.Offset,
                window.Limit,
                cancellationToken
            );
            if (total == 0)
            {
                return new(Assessor.MethodVersion, new([], 0, window.Offset, window.Limit), []);
            }

            var (records, _) = await history.RecordsAsync(
                key,
                ReviewRecord.Decisions,
                last,
                offset: 0,
                int.MaxValue,
                cancellationToken
            );
            var decisions = new List<RecomputedDecision>();
            foreach (var decision in records.Select(record => record.Decision!))
            {
                if (
                    (await reader.FindAsync(key, new(decision.Leaf.Revision), cancellationToken)).Recomputed is not null
                )
                {
                    decisions.Add(
                        new(decision, await ChangedVerdictsAsync(key, decision.Submission, cancellationToken))
                    );
                }
            }

            return new(
                Assessor.MethodVersion,
                new([.. page.Select(Sides)], total, window.Offset, window.Limit),
                decisions
            );
        }

        private static RecomputedRevision Sides(RevisionSummary revision) =>
            new(
                revision.Revision,
                revision.MethodVersion,
                [
                    .. revision.Recomputed!.Differences.Select(change => new RecomputedFigure(
                        change.Path,
                        change.From,
                        change.To,
                        change.Ratio
                    )),
                ]
            );

        // Under the thresholds of that time, so that only the methods differ.
        private async Task<List<CriterionResult>> ChangedVerdictsAsync(
            string key,
            Submission submission,
            CancellationToken cancel
        )
        {
            var then = await reader.StateAsync(key, new(submission.Id), cancel);
            var today = Criteria.Evaluate(await contexts.AtAsync(then, submission.Revision, cancel), then.Gates.Policy);
            return
            [
                .. today.Where(result =>
                    submission.Criteria.Any(seen => seen.Id == result.Id && seen.Verdict != result.Verdict)
                ),
            ];
        }
    }
}
