using Marten;
using OccuHealth.Service.Limits;

namespace OccuHealth.Service.Substances;

internal sealed record GetLimitList(string Name, int? Version) : UseCase<CompanyList>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet("/limit-lists/{name}", (string name, int? version, ISender sender, CancellationToken cancel) =>
                sender.Send(new GetLimitList(name, version), cancel)
            )
            .WithSummary("A company's list of limits, in its latest version unless one is given");

    internal sealed class Handler(IDocumentStore store) : IRequestHandler<GetLimitList, CompanyList>
    {
        public async Task<CompanyList> Handle(GetLimitList request, CancellationToken cancellationToken)
        {
            await using var session = store.QuerySession();
            return (
                ProjectKey.IsValid(request.Name)
                    ? await CompanyList.FindAsync(session, request.Name, request.Version, cancellationToken)
                    : null
            )
                ?? throw new NotFoundException(
                    $"No list of limits {Wording.Quote(request.Name)} has been "
                        + $"imported{(request.Version is { } version ? $" in version {version}" : "")}."
                );
        }
    }
}
