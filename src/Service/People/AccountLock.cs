using Marten;

namespace OccuHealth.Service.People;

internal static class AccountLock
{
    /// <summary>Loads an account for changing. Others who want it wait until this session ends, so no change is lost.</summary>
    public static async Task<Account?> LockAccountAsync(this IDocumentSession session, string name, CancellationToken cancel)
    {
        if (!Account.IsValidId(name))
        {
            return null;
        }

        await session.BeginTransactionAsync(cancel);
        await session.QueryAsync<int>("select 1 from pg_advisory_xact_lock(1, hashtext(?))", cancel, name);
        return await session.LoadAsync<Account>(name, cancel);
    }
}
