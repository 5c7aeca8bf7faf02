using FluentValidation;
using Marten;
using Microsoft.AspNetCore.Identity;

namespace OccuHealth.Service.People;

/// <summary>Spends a one-time link on a new password.</summary>
internal sealed record SetPassword(string? Token, string? Password) : UseCase<Account>(Access.Anyone)
{
    public const int LeastLength = 12;

    internal sealed class Validator : AbstractValidator<SetPassword>
    {
        public Validator() => RuleFor(request => request.Password).Must(password => password?.Length is >= LeastLength and <= 1000).WithMessage($"Choose a password of {LeastLength} to 1000 characters.");
    }

    internal sealed class Handler(IDocumentStore store, IPasswordHasher<Account> hasher, TimeProvider clock) : IRequestHandler<SetPassword, Account>
    {
        public async Task<Account> Handle(SetPassword request, CancellationToken cancellationToken)
        {
            await using var session = store.LightweightSession();
            if (await session.LoadAsync<Credential>(Credential.HashOf(request.Token ?? ""), cancellationToken) is not { } link || !link.IsUsable(CredentialKind.PasswordLink, clock.GetUtcNow())
                || await session.LockAccountAsync(link.Account, cancellationToken) is not { Disabled: false } account || account.Stamp != link.Stamp)
            {
                throw new ForbiddenException("This link has been used or has expired. Ask an administrator for a new one.");
            }

            account = account with { PasswordHash = hasher.HashPassword(account, request.Password!), Stamp = Account.NewStamp() };
            session.Store(account);
            await session.SaveChangesAsync(cancellationToken);
            return account;
        }
    }
}
