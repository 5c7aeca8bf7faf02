namespace OccuHealth.Service.People;

internal sealed record RevokeToken(string Id) : UseCase<TokenItem>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapDelete("/tokens/{id}", (string id, ISender sender, CancellationToken cancel) =>
                sender.Send(new RevokeToken(id), cancel)
            )
            .WithSummary("Revoke a token");

    internal sealed class Handler(AccessWriter writer, Caller caller) : IRequestHandler<RevokeToken, TokenItem>
    {
        public Task<TokenItem> Handle(RevokeToken request, CancellationToken cancellationToken) =>
            writer.ChangeAsync(
                async access =>
                    TokenItem.Of(
                        access.Revoke(await access.Session.RequireTokenAsync(request.Id, caller, cancellationToken)),
                        access.Now
                    ),
                cancellationToken
            );
    }
}
