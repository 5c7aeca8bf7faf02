using Marten;
using OccuHealth.Projections.ReadModels;
using OccuHealth.Service.Reviews;

namespace OccuHealth.Service.Projects;

internal sealed record GetProject(string Project) : ProjectUseCase<ProjectSummary>(Project, Access.Read), IEndpoint
{
    /// <summary>False to leave the verdict out, which saves reading the samples.</summary>
    public bool NeedsVerdict { get; init; } = true;

    public static void Map(Endpoints api) =>
        api
            .Project.MapGet("", (string key, ISender sender, CancellationToken cancel) =>
                sender.Send(new GetProject(key), cancel)
            )
            .WithSummary("A project as it stands");

    internal sealed class Handler(IDocumentStore store, GateContexts contexts)
        : IRequestHandler<GetProject, ProjectSummary>
    {
        public async Task<ProjectSummary> Handle(GetProject request, CancellationToken cancellationToken)
        {
            await using var session = store.QuerySession();
            var project = await session.LoadAsync<ProjectSummary>(request.Project, cancellationToken)
                ?? throw ProjectReader.NoSuchProject(request.Project);
            return request.NeedsVerdict
                ? await contexts.WithSamplesAsync(project, cancellationToken)
                : project with
                {
                    Verdict = null,
                };
        }
    }
}
