using FluentValidation;
using OccuHealth.Domain.Emissions;

namespace OccuHealth.Service.Revisions;

internal sealed record GetContributions(
    string Project,
    RevisionChoice Revision,
    ContributionLevel By,
    Window Window,
    string? Search = null
) : ProjectUseCase<Paged<Contribution>>(Project, Access.Read), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/revisions/{n}/contributions",
                (
                    string key,
                    string n,
                    string? at,
                    string? by,
                    string? search,
                    [AsParameters] Window window,
                    ISender sender,
                    CancellationToken cancel
                ) =>
                    sender.Send(
                        new GetContributions(
                            key,
                            RevisionChoice.Parse(n, at),
                            QueryChoice.Parse<ContributionLevel>(by, "by") ?? ContributionLevel.Unit,
                            window,
                            search
                        ),
                        cancel
                    )
            )
            .WithSummary("What each unit, stream or source adds, largest first");

    internal sealed class Validator : AbstractValidator<GetContributions>
    {
        public Validator() => RuleFor(request => request.Window).IsWindow();
    }

    internal sealed class Handler(ProjectReader reader) : IRequestHandler<GetContributions, Paged<Contribution>>
    {
        public async Task<Paged<Contribution>> Handle(GetContributions request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            return request.Window.Of(
                Contributions
                    .Of(state.Study, request.By)
                    .Where(part => part.Id.Contains(request.Search ?? "", StringComparison.OrdinalIgnoreCase))
            );
        }
    }
}
