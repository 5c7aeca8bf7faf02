using FluentValidation;
using Marten;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Explanations;
using OccuHealth.Projections.Files;

namespace OccuHealth.Service.Revisions;

/// <param name="Figure">Its path in the assessment.</param>
/// <param name="Revision">The revision that it is of.</param>
/// <param name="Calculation">By today's methods.</param>
/// <param name="Sealed">Present when the revision was recorded with another value.</param>
internal sealed record ExplainedFigure(
    string Figure,
    int? Revision,
    Explanation Calculation,
    SealedValue? Sealed = null
);

internal sealed record SealedValue(double? Value, string MethodVersion);

internal sealed record ExplainFigure(
    string Project,
    RevisionChoice Revision,
    string? Figure,
    string? Step = null,
    int Offset = 0
) : ProjectUseCase<ExplainedFigure>(Project, Access.Read), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/revisions/{n}/explain",
                (
                    string key,
                    string n,
                    string? at,
                    string? figure,
                    string? step,
                    int? offset,
                    ISender sender,
                    CancellationToken cancel
                ) => sender.Send(new ExplainFigure(key, RevisionChoice.Parse(n, at), figure, step, offset ?? 0), cancel)
            )
            .WithSummary("A figure's calculation, down to its inputs and who set them");

    internal sealed class Validator : AbstractValidator<ExplainFigure>
    {
        public Validator()
        {
            RuleFor(request => request.Figure)
                .IsStatement("Name a figure by its path in the assessment, such as substances.benzene.hazardQuotient.");
            RuleFor(request => request.Step).IsPlainText();
            RuleFor(request => request.Offset).GreaterThanOrEqualTo(0);
        }
    }

    internal sealed class Handler(ProjectReader reader, IDocumentStore store, StoredFiles files)
        : IRequestHandler<ExplainFigure, ExplainedFigure>
    {
        public async Task<ExplainedFigure> Handle(ExplainFigure request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            var tree = Explainer.Explain(state.Study, request.Figure!, request.Step, request.Offset);
            await using var session = store.QuerySession();
            var origins = await InputOrigins.LoadAsync(
                state,
                tree.Flatten().Select(step => step.InputPath).OfType<InputPath>(),
                session,
                files,
                cancellationToken
            );
            var shown = await reader.FindAsync(state.Key, new(state.Revision), cancellationToken);
            var differing = shown.Recomputed?.Differences.FirstOrDefault(change => change.Path == request.Figure);
            return new(
                request.Figure!,
                state.Revision,
                tree.WithOrigins(origins.Of),
                differing is null ? null : new(differing.From, shown.MethodVersion)
            );
        }
    }
}
