using FluentValidation;
using Marten;
using OccuHealth.Service.Projects;

namespace OccuHealth.Service.People;

/// <summary>Newest first: one project's changes of role, or with no project every change.</summary>
internal sealed record ListAccessChanges(Window Window, string Project = "")
    : ProjectUseCase<Paged<AccessChanged>>(Project, Project.Length == 0 ? Access.Administer : Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api)
    {
        api.Root.MapGet("/access-changes", ([AsParameters] Window window, ISender sender, CancellationToken cancel) =>
                sender.Send(new ListAccessChanges(window), cancel)
            )
            .WithSummary("Every change of access, newest first");
        api.Project.MapGet(
                "/access-changes",
                (string key, [AsParameters] Window window, ISender sender, CancellationToken cancel) =>
                    sender.Send(new ListAccessChanges(window, key), cancel)
            )
            .WithSummary("The project's changes of role, newest first");
    }

    internal sealed class Validator : AbstractValidator<ListAccessChanges>
    {
        public Validator() => RuleFor(request => request.Window).IsWindow();
    }

    internal sealed class Handler(IDocumentStore store, ISender sender)
        : IRequestHandler<ListAccessChanges, Paged<AccessChanged>>
    {
        public async Task<Paged<AccessChanged>> Handle(ListAccessChanges request, CancellationToken cancellationToken)
        {
            var project = request.Project;
            var window = request.Window;
            if (project.Length > 0)
            {
                await sender.Send(new GetProject(project), cancellationToken);
            }

            await using var session = store.QuerySession();
            var (page, total) = await session.NewestEventsAsync(
                AccessChanged.Stream,
                project,
                window.Offset,
                window.Limit,
                cancellationToken
            );
            return new(
                [
                    .. page.Select(json =>
                        System.Text.Json.JsonSerializer.Deserialize<AccessChanged>(json, DomainJson.Options)!
                    ),
                ],
                total,
                window.Offset,
                window.Limit
            );
        }
    }
}
