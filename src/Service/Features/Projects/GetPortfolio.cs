using Marten;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Reviews;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Projects;

/// <param name="Project">As it stands.</param>
/// <param name="Earlier">
/// The worst substance's hazard quotient when it was last another, among the recent revisions.
/// </param>
internal sealed record PortfolioItem(ProjectSummary Project, Estimate? Earlier);

/// <summary>
/// The caller's projects with their trends: those in use first, and of those the worst verdict.
/// </summary>
internal sealed record GetPortfolio(Window Window, string? Search) : UseCase<Paged<PortfolioItem>>(Access.SignedIn)
{
    private const int RecentRevisions = 25;

    internal sealed class Handler(ISender sender, HistoryReader history)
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
                    .ThenBy(project => project.Verdict!.Status)
                    .ThenBy(project => FirstReason(project)?.Urgency)
                    .ThenByDescending(project => FirstReason(project)?.Times)
                    .ThenByDescending(project => project.WorstHazardQuotient)
            );
            var asked = page
                .Items.Where(project => project.WorstSubstance is not null)
                .Select(project => (project.Key, project.Revision, project.WorstSubstance!));
            var recent = await history.EstimatesAsync([.. asked], RecentRevisions, cancellationToken);
            var items = page.Items.Select(project => new PortfolioItem(project, Earlier(project, recent[project.Key])));
            return new([.. items], page.Total, page.Offset, page.Limit);
        }

        private static VerdictReason? FirstReason(ProjectSummary project) =>
            project.Verdict!.Reasons is [var first, ..] ? first : null;

        private static Estimate? Earlier(ProjectSummary project, IEnumerable<Estimate> recent) =>
            recent.LastOrDefault(then =>
                then.HazardQuotient is not null && !Figures.Agree(then.HazardQuotient, project.WorstHazardQuotient)
            );
    }
}
