using FluentValidation;
using Microsoft.AspNetCore.Identity;
using OccuHealth.Domain.Documents;

namespace OccuHealth.Service.People;

internal sealed record ChangePassword(ChangePassword.Passwords Given) : UseCase<Account>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapPost(
                "/account/password",
                async (RequestBody<Passwords> body, ISender sender, CancellationToken cancel) =>
                    Person.Of(await sender.Send(new ChangePassword(body.Value), cancel))
            )
            .Takes<Passwords>()
            .WithSummary("Change your own password, which ends your browser sign-ins");

    internal sealed record Passwords
    {
        [Field("Your current password.")]
        public required string? Password { get; init; }

        [Field("The one to replace it.")]
        public required string? NewPassword { get; init; }
    }

    internal sealed class Validator : AbstractValidator<ChangePassword>
    {
        public Validator() => RuleFor(request => request.Given.NewPassword).IsNewPassword();
    }

    internal sealed class Handler(AccessWriter writer, IPasswordHasher<Account> hasher, ISender sender, Caller caller)
        : IRequestHandler<ChangePassword, Account>
    {
        public async Task<Account> Handle(ChangePassword request, CancellationToken cancellationToken)
        {
            var proven = await sender.Send(new CheckPassword(caller.Name, request.Given.Password), cancellationToken);
            var hash = hasher.HashPassword(proven, PasswordRules.Essence(request.Given.NewPassword));
            return await writer.ChangeAsync(
                async access =>
                    await access.AccountAsync(proven.Id) is var account && account.Stamp == proven.Stamp
                        ? access.Save(account.WithPassword(hash), AccessChange.PasswordSet)
                        : throw new ConflictException("Your account was changed a moment ago. Sign in again."),
                cancellationToken
            );
        }
    }
}
