using Marten;

namespace OccuHealth.Service.People;

internal static class PeopleQueries
{
    public static async Task<Account?> FindAccountAsync(
        this IQuerySession session,
        string? name,
        CancellationToken cancel
    ) => Account.IdOf(name) is var id && Account.IsValidId(id) ? await session.LoadAsync<Account>(id, cancel) : null;

    public static async Task<Account> RequireAccountAsync(
        this IQuerySession session,
        string? name,
        CancellationToken cancel
    ) =>
        await session.FindAccountAsync(name, cancel)
        ?? throw new NotFoundException(
            $"Nobody is named {Wording.Quote(name ?? "")}. An administrator can invite them."
        );

    public static async Task<IEnumerable<Credential>> TokensOfAsync(
        this IQuerySession session,
        string account,
        CancellationToken cancel
    ) =>
        (await session.Query<Credential>().Where(token => token.Account == account).ToListAsync(cancel))
            .Where(token => token.Kind == CredentialKind.Token)
            .OrderBy(token => token.Created);

    /// <summary>Someone else's token looks like a missing one, except to an administrator.</summary>
    public static async Task<Credential> RequireTokenAsync(
        this IQuerySession session,
        string shortId,
        Caller caller,
        CancellationToken cancel
    )
    {
        var found =
            shortId.Length == Credential.ShortIdLength && shortId.All(char.IsAsciiHexDigitLower)
                ? await session.Query<Credential>().Where(token => token.Id.StartsWith(shortId)).ToListAsync(cancel)
                : [];
        return found.FirstOrDefault(token =>
            token.Kind == CredentialKind.Token && (caller.IsAdministrator || token.Account == caller.Name)
        )
            ?? throw new NotFoundException(
                $"You have no token with that id. "
                    + $"An id is {Credential.ShortIdLength} characters, as the list of tokens shows."
            );
    }

    public static async Task<MemberList> MembersAsync(
        this IQuerySession session,
        string project,
        CancellationToken cancel
    )
    {
        var members = await session.Query<Membership>().Where(member => member.Project == project).ToListAsync(cancel);
        var accounts = await session.LoadManyAsync<Account>(cancel, members.Select(member => member.Account));
        return new([
            .. members
                .Join(
                    accounts,
                    member => member.Account,
                    account => account.Id,
                    (member, account) => Member.Of(account, member.Role)
                )
                .OrderBy(member => member.Name, StringComparer.Ordinal),
        ]);
    }
}
