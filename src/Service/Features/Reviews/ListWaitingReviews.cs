using OccuHealth.Projections.ReadModels;
using OccuHealth.Service.Projects;

namespace OccuHealth.Service.Reviews;

internal sealed record ListWaitingReviews() : UseCase<ProjectList>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet("/reviews", (ISender sender, CancellationToken cancel) =>
                sender.Send(new ListWaitingReviews(), cancel)
            )
            .WithSummary("The projects whose gate you can decide, longest waiting first");

    internal sealed class Handler(ISender sender, Caller caller) : IRequestHandler<ListWaitingReviews, ProjectList>
    {
        public async Task<ProjectList> Handle(ListWaitingReviews request, CancellationToken cancellationToken)
        {
            var waiting = new List<ProjectSummary>();
            foreach (
                var project in (await sender.Send(new ListProjects(), cancellationToken)).Items.Where(project =>
                    !project.Archived && project.Gate.WaitsFor(caller.Name)
                )
            )
            {
                if ((await caller.RoleInAsync(project.Key, cancellationToken))?.Allows(Access.Review) == true)
                {
                    waiting.Add(project);
                }
            }

            return new([.. waiting.OrderBy(project => project.Gate.SubmittedAt)]);
        }
    }
}
