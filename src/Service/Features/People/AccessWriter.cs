using Marten;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.People;

/// <summary>
/// The one way that access changes: documents, events and signed entries in a single transaction. Changes are rare, so
/// all nodes
/// take turns, and two people who remove each other cannot both succeed.
/// </summary>
internal sealed class AccessWriter(InstallationLog log, Caller caller, TimeProvider clock)
{
    public Task<T> ChangeAsync<T>(Func<AccessTransaction, Task<T>> change, CancellationToken cancel) =>
        log.ChangeAsync(
            (session, entries) => change(new(session, entries, caller.Account?.Id, clock.GetUtcNow(), cancel)),
            cancel
        );
}

internal sealed class AccessTransaction(
    IDocumentSession session,
    List<InstallationEntry> entries,
    string? by,
    DateTimeOffset now,
    CancellationToken cancel
)
{
    public IDocumentSession Session => session;

    public DateTimeOffset Now => now;

    public void Record(AccessChanged change, string? actor = null)
    {
        var dated = change with { By = actor ?? by ?? throw new ForbiddenException("Sign in first."), Time = now };
        session.Events.Append(AccessChanged.Stream, dated);
        entries.Add(dated.ToEntry());
    }

    public Account Save(Account account, AccessChange change, string? actor = null)
    {
        session.Store(account);
        Record(new(change, account.Id), actor);
        return account;
    }

    public Task<Account> AccountAsync(string? name) => session.RequireAccountAsync(name, cancel);

    public async Task<Account> EnabledAccountAsync(string? name) =>
        await AccountAsync(name) is { Disabled: false } account
            ? account
            : throw new ConflictException(
                $"{Wording.Quote(name!)} is disabled. An administrator can enable the account."
            );

    /// <summary>The account of a one-time link that still works.</summary>
    public async Task<Account?> InvitedAsync(string? secret, CredentialKind kind) =>
        await session.LoadAsync<Credential>(Credential.HashOf(secret ?? ""), cancel) is { } link
        && link.IsUsable(kind, now)
        && await AccountAsync(link.Account) is { Disabled: false } account
        && account.Stamp == link.Stamp
            ? account
            : null;

    public PasswordLink NewLink(Account account)
    {
        var (link, path) = Credential.NewLink(account, now);
        session.Store(link);
        return new(account.Id, path, link.Expires!.Value);
    }

    public IssuedToken NewToken(Account account, string name, DateTimeOffset? expires)
    {
        var (token, secret) = Credential.NewToken(account.Id, name, now, expires);
        session.Store(token);
        Record(new(AccessChange.TokenIssued, account.Id) { Token = token.ShortId(), Expires = expires });
        return new(token.ShortId(), account.Id, secret, expires);
    }

    public Credential Revoke(Credential token)
    {
        var revoked = token with { Revoked = true };
        if (!token.Revoked)
        {
            session.Store(revoked);
            Record(new(AccessChange.TokenRevoked, token.Account) { Token = token.ShortId() });
        }

        return revoked;
    }

    public async Task RevokeTokensAsync(string account)
    {
        var tokens = await session.TokensOfAsync(account, cancel);
        foreach (var token in tokens.Where(token => token.IsUsable(CredentialKind.Token, now)))
        {
            Revoke(token);
        }
    }
}
