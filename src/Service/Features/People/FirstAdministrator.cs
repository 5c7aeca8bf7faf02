using Marten;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.People;

/// <summary>
/// There is no default password: whoever can read the data directory or the first start's output is the administrator.
/// </summary>
internal sealed class FirstAdministrator(IDocumentStore store, TimeProvider clock)
{
    public const string Name = "admin";
    public const string TokenFile = "admin-token";

    /// <returns>The path of a one-time link, until the administrator has set a password.</returns>
    public async Task<string?> EnsureAsync(string dataDirectory, CancellationToken cancel)
    {
        await using var session = store.LightweightSession();
        if (await session.LoadAsync<Account>(Name, cancel) is not { } account)
        {
            account = new() { Id = Name, IsAdministrator = true };
            var (token, secret) = Credential.NewToken(Name, TokenFile, clock.GetUtcNow(), expires: null);
            session.Store(account);
            session.Store(token);

            // The file comes first: a token that was stored and never written down would lock everyone out.
            PrivateFiles.Write(Path.Combine(dataDirectory, TokenFile), secret);
        }

        if (account is not { PasswordHash: null, Disabled: false })
        {
            return null;
        }

        var (link, path) = Credential.NewLink(account, clock.GetUtcNow());
        session.Store(link);
        await session.SaveChangesAsync(cancel);
        return path;
    }
}
