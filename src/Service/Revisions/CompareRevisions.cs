using FluentValidation;
using OccuHealth.Domain.Assessments;

namespace OccuHealth.Service.Revisions;

/// <param name="Project">The project's key.</param>
/// <param name="From">Null for the design before the one at <paramref name="To"/>.</param>
/// <param name="To">The later side.</param>
/// <param name="Window">Which of the changed inputs to list.</param>
internal sealed record CompareRevisions(string Project, RevisionChoice? From, RevisionChoice To, Window Window) : ProjectUseCase<Comparison>(Project, Access.Read), IRouted
{
    public static void Map(ApiRoutes api) =>
        api.Project.MapGet("/compare", (string key, string? from, string? to, [AsParameters] Window window, ISender sender, CancellationToken cancel) =>
            sender.Send(Parse(key, from, to, window), cancel)).WithSummary("What changed between two revisions, in inputs and in figures");

    public static CompareRevisions Parse(string key, string? from, string? to, Window window) =>
        new(key, string.IsNullOrEmpty(from) ? null : RevisionChoice.Parse(from, field: "from"), RevisionChoice.Parse(to, field: "to"), window);

    internal sealed class Validator : AbstractValidator<CompareRevisions>
    {
        public Validator() => RuleFor(request => request.Window).IsWindow();
    }

    internal sealed class Handler(ProjectReader reader) : IRequestHandler<CompareRevisions, Comparison>
    {
        public async Task<Comparison> Handle(CompareRevisions request, CancellationToken cancellationToken)
        {
            var to = await reader.StateAsync(request.Project, request.To, cancellationToken);
            var from = await reader.StateAsync(request.Project, request.From ?? new(Math.Max(1, to.DesignRevision - 1)), cancellationToken);
            return Comparison.Of(from.Study, to.Study, request.Window.Offset, request.Window.Limit) with { From = from.Revision, To = to.Revision };
        }
    }
}
