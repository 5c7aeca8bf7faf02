using Marten;
using OccuHealth.Projections.ReadModels;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Projects;

internal sealed record ProjectList(IReadOnlyList<ProjectSummary> Items);

internal sealed record ListProjects() : UseCase<ProjectList>(Access.SignedIn), IRouted
{
    public static void Map(ApiRoutes api) =>
        api
            .Root.MapGet("/projects", (ISender sender, CancellationToken cancel) =>
                sender.Send(new ListProjects(), cancel)
            )
            .WithSummary("The projects that you have a role in");

    internal sealed class Handler(IDocumentStore store, Caller caller) : IRequestHandler<ListProjects, ProjectList>
    {
        public async Task<ProjectList> Handle(ListProjects request, CancellationToken cancellationToken)
        {
            await using var session = store.QuerySession();
            var name = caller.Name;
            var projects = caller.IsAdministrator
                ? await session.Query<ProjectSummary>().ToListAsync(cancellationToken)
                : await session.LoadManyAsync<ProjectSummary>(
                    cancellationToken,
                    await session
                        .Query<Membership>()
                        .Where(m => m.Account == name)
                        .Select(m => m.Project)
                        .ToListAsync(cancellationToken)
                );
            return new([.. projects.OrderBy(project => project.Key, StringComparer.Ordinal)]);
        }
    }
}
