namespace OccuHealth.Service.People;

internal sealed record Recovery(PasswordLink Link, IssuedToken Token);

/// <summary>
/// Makes an account an enabled administrator with a new link and token. It has no route: only the recover command sends
/// it.
/// </summary>
internal sealed record RecoverAdministrator(string Name) : UseCase<Recovery>(Access.Administer)
{
    internal sealed class Handler(AccessWriter writer) : IRequestHandler<RecoverAdministrator, Recovery>
    {
        public Task<Recovery> Handle(RecoverAdministrator request, CancellationToken cancellationToken) =>
            writer.ChangeAsync<Recovery>(
                async access =>
                {
                    var account = access.Save(
                        (await access.AccountAsync(request.Name)).WithPassword(null) with
                        {
                            IsAdministrator = true,
                            Disabled = false,
                            SingleSignOn = false,
                        },
                        AccessChange.Recovered
                    );

                    // What was lost may have been found by someone else.
                    await access.RevokeTokensAsync(account.Id);
                    return new(
                        access.NewLink(account),
                        access.NewToken(account, FirstAdministrator.TokenFile, expires: null)
                    );
                },
                cancellationToken
            );
    }
}
