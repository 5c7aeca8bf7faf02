using FluentValidation;
using Marten;
using OccuHealth.Projections.ReadModels;
using OccuHealth.Service.Reviews;

namespace OccuHealth.Service.Projects;

internal sealed record ProjectList(IReadOnlyList<ProjectSummary> Items)
{
    /// <summary>This and the rest are present when a page was asked for.</summary>
    public int? Total { get; init; }

    public int? Offset { get; init; }

    public int? Limit { get; init; }

    /// <summary>Absent on the last page.</summary>
    public int? NextOffset { get; init; }
}

/// <param name="Window">Null for all of them.</param>
internal sealed record ListProjects(Window? Window = null) : UseCase<ProjectList>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet("/projects", (int? offset, int? limit, ISender sender, CancellationToken cancel) =>
                sender.Send(new ListProjects(Window.IfAsked(offset, limit)), cancel)
            )
            .WithSummary("The projects that you have a role in; all of them without offset and limit");

    internal sealed class Validator : AbstractValidator<ListProjects>
    {
        public Validator() =>
            When(request => request.Window is not null, () => RuleFor(request => request.Window!).IsWindow());
    }

    internal sealed class Handler(IDocumentStore store, Caller caller, GateContexts contexts)
        : IRequestHandler<ListProjects, ProjectList>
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
            var sorted = projects.OrderBy(project => project.Key, StringComparer.Ordinal);
            if (request.Window?.Of(sorted) is not { } page)
            {
                return new(await WithSamplesAsync(sorted, cancellationToken));
            }

            return new(await WithSamplesAsync(page.Items, cancellationToken))
            {
                Total = page.Total,
                Offset = page.Offset,
                Limit = page.Limit,
                NextOffset = page.NextOffset,
            };
        }

        private ValueTask<List<ProjectSummary>> WithSamplesAsync(
            IEnumerable<ProjectSummary> projects,
            CancellationToken cancel
        ) =>
            projects
                .ToAsyncEnumerable()
                .Select(
                    async (ProjectSummary project, CancellationToken token) =>
                        await contexts.WithSamplesAsync(project, token)
                )
                .ToListAsync(cancel);
    }
}
