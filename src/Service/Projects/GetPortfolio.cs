using Marten;
using OccuHealth.Projections.ReadModels;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Projects;

/// <param name="Project">As it stands.</param>
/// <param name="Earlier">
/// The worst substance's hazard quotient when it was last another, among the recent revisions.
/// </param>
internal sealed record PortfolioItem(ProjectSummary Project, Estimate? Earlier);

/// <summary>
/// The caller's projects with their trends: those in use first, and of those the highest hazard quotient.
/// </summary>
internal sealed record GetPortfolio(Window Window, string? Search) : UseCase<Paged<PortfolioItem>>(Access.SignedIn)
{
    private const int RecentRevisions = 25;

    internal sealed class Handler(ISender sender, IDocumentStore store)
        : IRequestHandler<GetPortfolio, Paged<PortfolioItem>>
    {
        public async Task<Paged<PortfolioItem>> Handle(GetPortfolio request, CancellationToken cancellationToken)
        {
            var page = request.Window.Of(
                (await sender.Send(new ListProjects(), cancellationToken))
                    .Items.Where(project =>
                        $"{project.Key} {project.Name}".Contains(
                            request.Search?.Trim() ?? "",
                            StringComparison.OrdinalIgnoreCase
                        )
                    )
                    .OrderBy(project => project.Archived)
                    .ThenByDescending(project => project.WorstHazardQuotient)
            );
            await using var session = store.QuerySession();
            var items = new List<PortfolioItem>();
            foreach (var project in page.Items)
            {
                var recent = project.WorstSubstance is { } worst
                    ? await Estimate.LastAsync(
                        session,
                        project.Key,
                        project.Revision,
                        worst,
                        RecentRevisions,
                        cancellationToken
                    )
                    : [];
                items.Add(
                    new(
                        project,
                        recent.LastOrDefault(then =>
                            then.HazardQuotient is not null
                            && !Domain.Assessments.Figures.Agree(then.HazardQuotient, project.WorstHazardQuotient)
                        )
                    )
                );
            }

            return new(items, page.Total, page.Offset, page.Limit);
        }
    }
}
