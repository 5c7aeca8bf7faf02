using OccuHealth.Domain.Projects;

namespace OccuHealth.Service.Revisions;

/// <summary>The project as it stood at a revision, and with it the study and its assessment.</summary>
internal sealed record GetState(string Project, RevisionChoice Revision = default)
    : ProjectUseCase<ProjectState>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api)
    {
        api.Project.MapGet(
                "/revisions/{n}/study",
                async (string key, string n, string? at, ISender sender, CancellationToken cancel) =>
                    (await sender.Send(new GetState(key, RevisionChoice.Parse(n, at)), cancel)).Study
            )
            .WithSummary("The study at a revision");
    }

    internal sealed class Handler(ProjectReader reader) : IRequestHandler<GetState, ProjectState>
    {
        public Task<ProjectState> Handle(GetState request, CancellationToken cancellationToken) =>
            reader.StateAsync(request.Project, request.Revision, cancellationToken);
    }
}
