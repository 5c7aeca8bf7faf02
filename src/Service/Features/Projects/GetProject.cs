using Marten;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Projects;

internal sealed record GetProject(string Project) : ProjectUseCase<ProjectSummary>(Project, Access.Read), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet("", (string key, ISender sender, CancellationToken cancel) =>
                sender.Send(new GetProject(key), cancel)
            )
            .WithSummary("A project as it stands");

    internal sealed class Handler(IDocumentStore store) : IRequestHandler<GetProject, ProjectSummary>
    {
        public async Task<ProjectSummary> Handle(GetProject request, CancellationToken cancellationToken)
        {
            await using var session = store.QuerySession();
            return await session.LoadAsync<ProjectSummary>(request.Project, cancellationToken)
                ?? throw ProjectReader.NoSuchProject(request.Project);
        }
    }
}
