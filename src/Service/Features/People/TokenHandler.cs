using System.Text.Encodings.Web;
using Marten;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace OccuHealth.Service.People;

internal sealed class TokenHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder,
    IDocumentStore store,
    Caller caller,
    ISender sender
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string SchemeName = "Token";

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (
            Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries)
                is not [var scheme, var secret]
            || !scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        )
        {
            return AuthenticateResult.NoResult();
        }

        if (
            await (
                secret.StartsWith(Credential.Prefix, StringComparison.Ordinal) ? HolderAsync(secret) : SignedOnAsync()
            )
            is not { Disabled: false } account
        )
        {
            return AuthenticateResult.Fail("The token is unknown, expired or revoked.");
        }

        caller.Account = account;
        return AuthenticateResult.Success(new(Authentication.PrincipalOf(account, SchemeName), SchemeName));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = "Bearer";
        return Results
            .Problem(
                "Send a valid API token as 'Authorization: Bearer'. This one is missing, unknown, expired or revoked.",
                statusCode: StatusCodes.Status401Unauthorized
            )
            .ExecuteAsync(Context);
    }

    private async Task<Account?> HolderAsync(string secret)
    {
        await using var session = store.QuerySession();
        return
            await session.LoadAsync<Credential>(Credential.HashOf(secret)) is { } token
            && token.IsUsable(CredentialKind.Token, TimeProvider.GetUtcNow())
            ? await session.LoadAsync<Account>(token.Account)
            : null;
    }

    private async Task<Account?> SignedOnAsync()
    {
        caller.Identity = await Context.BearerIdentityAsync();
        return caller.Identity is null ? null : await sender.Send(new SignOn(caller.Identity), Context.RequestAborted);
    }
}
