using FluentValidation;
using Microsoft.AspNetCore.Identity;

namespace OccuHealth.Service.People;

/// <summary>Spends a one-time link on a new password.</summary>
internal sealed record SetPassword(string? Token, string? Password) : UseCase<Account>(Access.Anyone)
{
    internal sealed class Validator : AbstractValidator<SetPassword>
    {
        public Validator() => RuleFor(request => request.Password).IsNewPassword();
    }

    internal sealed class Handler(AccessWriter writer, IPasswordHasher<Account> hasher)
        : IRequestHandler<SetPassword, Account>
    {
        public Task<Account> Handle(SetPassword request, CancellationToken cancellationToken) =>
            writer.ChangeAsync(
                async access =>
                {
                    var account = await access.InvitedAsync(request.Token, CredentialKind.PasswordLink)
                        ?? throw new ForbiddenException(
                            "This link has been used or has expired. Ask an administrator for a new one."
                        );
                    access.Session.Delete<FailedSignIns>(FailedSignIns.IdOf(account.Id));
                    return access.Save(
                        account.WithPassword(hasher.HashPassword(account, PasswordRules.Essence(request.Password))),
                        AccessChange.PasswordSet,
                        actor: account.Id
                    );
                },
                cancellationToken
            );
    }
}
