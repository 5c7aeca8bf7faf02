using Marten;
using Microsoft.AspNetCore.Identity;

namespace OccuHealth.Service.People;

/// <summary>Gives the account whose password this is.</summary>
internal sealed record CheckPassword(string? Name, string? Password) : UseCase<Account>(Access.Anyone)
{
    internal sealed class Handler(IDocumentStore store, IPasswordHasher<Account> hasher) : IRequestHandler<CheckPassword, Account>
    {
        private static readonly Account Nobody = new() { Id = "" };
        private static readonly string Decoy = new PasswordHasher<Account>().HashPassword(Nobody, Account.NewStamp());

        public async Task<Account> Handle(CheckPassword request, CancellationToken cancellationToken)
        {
            await using var session = store.LightweightSession();
            var name = request.Name?.Trim().ToLowerInvariant();
            var account = Account.IsValidId(name) ? await session.LoadAsync<Account>(name!, cancellationToken) : null;

            // An unknown name takes as long to refuse as a wrong password.
            var verdict = hasher.VerifyHashedPassword(account ?? Nobody, account?.PasswordHash ?? Decoy, request.Password ?? "");
            return verdict != PasswordVerificationResult.Failed && account is { Disabled: false }
                ? account
                : throw new ForbiddenException("The name or the password is wrong.");
        }
    }
}
