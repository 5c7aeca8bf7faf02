using Marten;
using Microsoft.AspNetCore.Identity;

namespace OccuHealth.Service.People;

/// <summary>
/// Gives the account whose password this is. Signing in and authenticating again both come here, and share one count of
/// failures.
/// </summary>
internal sealed record CheckPassword(string? Name, string? Password) : UseCase<Account>(Access.Anyone)
{
    internal sealed class Handler(IDocumentStore store, IPasswordHasher<Account> hasher, TimeProvider clock)
        : IRequestHandler<CheckPassword, Account>
    {
        private static readonly Account Nobody = new() { Id = "" };
        private static readonly string Decoy = new PasswordHasher<Account>().HashPassword(Nobody, Account.NewStamp());

        public async Task<Account> Handle(CheckPassword request, CancellationToken cancellationToken)
        {
            // Tries for one name take turns on all nodes, so that sending many at once gains none.
            var id = FailedSignIns.IdOf(Account.IdOf(request.Name));
            await using var session = store.LightweightSession();
            await session.BeginTransactionAsync(cancellationToken);
            await session.QueryAsync<int>("select 1 from pg_advisory_xact_lock(2, hashtext(?))", cancellationToken, id);
            var now = clock.GetUtcNow();
            var forgotten = (now - FailedSignIns.Memory).UtcTicks;
            var failures =
                await session.LoadAsync<FailedSignIns>(id, cancellationToken) is { } known
                && known.LastTicks >= forgotten
                    ? known
                    : new(id, 0, 0);
            if (failures.WaitAt(now) is { Ticks: > 0 } wait)
            {
                throw new TooManyAttemptsException(wait);
            }

            // An unknown name takes as long to refuse as a wrong password.
            var account = await session.FindAccountAsync(request.Name, cancellationToken);
            var verdict = hasher.VerifyHashedPassword(
                account ?? Nobody,
                account?.PasswordHash ?? Decoy,
                PasswordRules.Essence(request.Password)
            );
            if (verdict != PasswordVerificationResult.Failed && account is { Disabled: false })
            {
                session.DeleteWhere<FailedSignIns>(run => run.Id == id || run.LastTicks < forgotten);
                await session.SaveChangesAsync(cancellationToken);
                return account;
            }

            // The failure counts even if its sender has hung up.
            session.Store(new FailedSignIns(id, failures.Count + 1, now.UtcTicks));
            await session.SaveChangesAsync(CancellationToken.None);
            throw new ForbiddenException("The name or the password is wrong.");
        }
    }
}
