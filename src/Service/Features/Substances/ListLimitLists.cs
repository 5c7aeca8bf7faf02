using Marten;
using OccuHealth.Domain.Library;
using OccuHealth.Service.Limits;

namespace OccuHealth.Service.Substances;

internal sealed record KnownLists(IReadOnlyList<string> BuiltIn, IReadOnlyList<ListVersion> Items);

internal sealed record ListLimitLists() : UseCase<KnownLists>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet("/limit-lists", (ISender sender, CancellationToken cancel) =>
                sender.Send(new ListLimitLists(), cancel)
            )
            .WithSummary("The library's lists of limits, and every version of the company's");

    internal sealed class Handler(IDocumentStore store) : IRequestHandler<ListLimitLists, KnownLists>
    {
        public async Task<KnownLists> Handle(ListLimitLists request, CancellationToken cancellationToken)
        {
            await using var session = store.QuerySession();
            return new(
                LimitLists.Default,
                [
                    .. (await CompanyList.VersionsAsync(session, cancellationToken)).OrderBy(
                        list => list.Name,
                        StringComparer.Ordinal
                    ),
                ]
            );
        }
    }
}
