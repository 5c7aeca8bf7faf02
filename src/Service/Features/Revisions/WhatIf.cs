using FluentValidation;
using Marten;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Reviews;
using OccuHealth.Service.Reviews;
using OccuHealth.Service.Studies;

namespace OccuHealth.Service.Revisions;

/// <param name="Revision">The revision that the change was tried on.</param>
/// <param name="Assessment">Of the changed design.</param>
/// <param name="Comparison">From that revision to it.</param>
/// <param name="Criteria">How it would fare at a gate.</param>
internal sealed record Trial(
    int Revision,
    Assessment Assessment,
    Comparison Comparison,
    IReadOnlyList<CriterionResult> Criteria
)
{
    public string Sentence() =>
        $"{Wording.Count(Comparison.InputCount, "input")} would change from revision {Revision}. "
        + $"The verdict would be: {Assessment.Verdict!.Summary}"
        + " Nothing is recorded.";
}

/// <summary>Assesses a change against any revision, and records nothing.</summary>
internal sealed record WhatIf(string Project, RevisionChoice Revision, WhatIf.Body Change)
    : ProjectUseCase<Trial>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/revisions/{n}/what-if",
                (string key, string n, string? at, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new WhatIf(key, RevisionChoice.Parse(n, at), body.Value), cancel)
            )
            .Takes<Body>()
            .WithSummary("Assess a patch or a study against a revision without recording it");

    internal sealed record Body
    {
        [Field("An RFC 7396 merge patch to the study, or the text of its file.")]
        public Node? Patch { get; init; }

        [Field("A whole study, in place of a patch.")]
        public Node? Study { get; init; }
    }

    internal sealed class Validator : AbstractValidator<WhatIf>
    {
        public Validator() =>
            RuleFor(request => request.Change)
                .Must(change => change.Patch is null != change.Study is null)
                .WithMessage("Give one of 'patch' and 'study'.")
                .OverridePropertyName("patch");
    }

    internal sealed class Handler(ProjectReader reader, IDocumentStore store, GateContexts contexts)
        : IRequestHandler<WhatIf, Trial>
    {
        public async Task<Trial> Handle(WhatIf request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            await using var session = store.QuerySession();
            var tried = state with
            {
                Study = await ProposedStudy.ReadAsync(
                    state.Study,
                    request.Change.Study,
                    request.Change.Patch,
                    session,
                    cancellationToken
                ),
            };
            var criteria = Criteria.Evaluate(
                await contexts.AtAsync(tried, tried.Revision, cancellationToken),
                state.Gates.Policy
            );
            return new(
                state.Revision,
                tried.Assess() with
                {
                    Verdict = StudyVerdict.Of(criteria),
                },
                Comparison.Of(state.Study, tried.Study) with
                {
                    From = state.Revision,
                },
                criteria
            );
        }
    }
}
