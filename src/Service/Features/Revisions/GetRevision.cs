namespace OccuHealth.Service.Revisions;

internal sealed record GetRevision(string Project, RevisionChoice Revision)
    : ProjectUseCase<RevisionItem>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/revisions/{n}",
                (string key, string n, string? at, ISender sender, CancellationToken cancel) =>
                    sender.Send(new GetRevision(key, RevisionChoice.Parse(n, at)), cancel)
            )
            .WithSummary("One revision: n is a number or 'latest', and 'at' gives the latest at a time");

    internal sealed class Handler(ProjectReader reader) : IRequestHandler<GetRevision, RevisionItem>
    {
        public async Task<RevisionItem> Handle(GetRevision request, CancellationToken cancellationToken) =>
            RevisionItem.Of(await reader.FindAsync(request.Project, request.Revision, cancellationToken));
    }
}
