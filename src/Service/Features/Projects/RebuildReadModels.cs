using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Projects;

internal sealed record Rebuilt(int Projects, int Revisions);

internal sealed record RebuildReadModels() : UseCase<Rebuilt>(Access.Administer), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapPost("/rebuild", (ISender sender, CancellationToken cancel) =>
                sender.Send(new RebuildReadModels(), cancel)
            )
            .WithSummary("Drop every read model and build it again from the events");

    internal sealed class Handler(Rebuilder rebuilder) : IRequestHandler<RebuildReadModels, Rebuilt>
    {
        public async Task<Rebuilt> Handle(RebuildReadModels request, CancellationToken cancellationToken)
        {
            var revisions = await rebuilder.RebuildAsync(onlyOutdated: false, unreadable: null, cancellationToken);
            return new(revisions.Count, revisions.Values.Sum());
        }
    }
}
