using Marten;

namespace OccuHealth.Service.People;

/// <summary>
/// Gives the account of someone whom the provider has vouched for. With an invitation's one-time link, it first binds
/// the two.
/// </summary>
internal sealed record SignOn(ProviderIdentity Identity, string? Invitation = null) : UseCase<Account?>(Access.Anyone)
{
    internal sealed class Handler(IDocumentStore store, AccessWriter writer) : IRequestHandler<SignOn, Account?>
    {
        public async Task<Account?> Handle(SignOn request, CancellationToken cancellationToken)
        {
            if (request.Invitation is not null)
            {
                return await writer.ChangeAsync(
                    access => BindAsync(access, request.Identity.Key, request.Invitation, cancellationToken),
                    cancellationToken
                );
            }

            await using var session = store.QuerySession();
            return await BoundAsync(session, request.Identity.Key, cancellationToken) is { Disabled: false } account
                ? account
                : null;
        }

        private static Task<Account?> BoundAsync(IQuerySession session, string identity, CancellationToken cancel) =>
            session.Query<Account>().FirstOrDefaultAsync(account => account.Identity == identity, cancel);

        // One identity has one account, or a person could review their own design under another name.
        private static async Task<Account?> BindAsync(
            AccessTransaction access,
            string identity,
            string invitation,
            CancellationToken cancel
        ) =>
            await access.InvitedAsync(invitation, CredentialKind.SignOnLink) is { } account
            && await BoundAsync(access.Session, identity, cancel) is null
                ? access.Save(
                    account with
                    {
                        Identity = identity,
                        Stamp = Account.NewStamp(),
                    },
                    AccessChange.IdentityBound,
                    actor: account.Id
                )
                : null;
    }
}
