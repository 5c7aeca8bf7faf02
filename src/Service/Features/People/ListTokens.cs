using Marten;

namespace OccuHealth.Service.People;

internal enum TokenStatus
{
    Active,
    Expired,
    Revoked,
}

internal sealed record TokenItem(
    string Id,
    string Account,
    string Name,
    DateTimeOffset Created,
    DateTimeOffset? Expires,
    TokenStatus Status
)
{
    public static TokenItem Of(Credential token, DateTimeOffset now) =>
        new(
            token.ShortId(),
            token.Account,
            token.Name,
            token.Created,
            token.Expires,
            token.Revoked ? TokenStatus.Revoked
                : token.Expires <= now ? TokenStatus.Expired
                : TokenStatus.Active
        );
}

internal sealed record TokenList(IReadOnlyList<TokenItem> Items);

internal sealed record ListTokens(string? Account = null)
    : UseCase<TokenList>(Account is null ? Access.SignedIn : Access.Administer),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet("/tokens", (string? account, ISender sender, CancellationToken cancel) =>
                sender.Send(new ListTokens(account), cancel)
            )
            .WithSummary("Your tokens, or for an administrator those of any account");

    internal sealed class Handler(IDocumentStore store, Caller caller, TimeProvider clock)
        : IRequestHandler<ListTokens, TokenList>
    {
        public async Task<TokenList> Handle(ListTokens request, CancellationToken cancellationToken)
        {
            await using var session = store.QuerySession();
            var account = await session.RequireAccountAsync(request.Account ?? caller.Name, cancellationToken);
            return new([
                .. (await session.TokensOfAsync(account.Id, cancellationToken)).Select(token =>
                    TokenItem.Of(token, clock.GetUtcNow())
                ),
            ]);
        }
    }
}
