using FluentValidation;
using Marten;
using OccuHealth.Domain.Documents;

namespace OccuHealth.Service.People;

internal sealed record ChangePerson(string Name, ChangePerson.Standing To)
    : UseCase<Person>(Access.Administer),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapPatch(
                "/people/{name}",
                (string name, RequestBody<Standing> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new ChangePerson(name, body.Value), cancel)
            )
            .Takes<Standing>()
            .WithSummary("Disable or enable an account, or say whether it is an administrator");

    internal sealed record Standing
    {
        [Field("Disabling ends the account's sign-ins and links, and revokes its tokens.")]
        public bool? Disabled { get; init; }

        [Field("Whether they manage accounts and count as an owner of every project.")]
        public bool? Administrator { get; init; }
    }

    internal sealed class Validator : AbstractValidator<ChangePerson>
    {
        public Validator() =>
            RuleFor(request => request.To)
                .Must(to => to != new Standing())
                .WithMessage("Give 'disabled', 'administrator' or both.")
                .OverridePropertyName("disabled");
    }

    internal sealed class Handler(AccessWriter writer) : IRequestHandler<ChangePerson, Person>
    {
        public Task<Person> Handle(ChangePerson request, CancellationToken cancellationToken) =>
            writer.ChangeAsync(
                async access =>
                {
                    var account = await access.AccountAsync(request.Name);
                    var name = account.Id;
                    if (
                        account is { IsAdministrator: true, Disabled: false }
                        && request.To is { Disabled: true } or { Administrator: false }
                        && !await access
                            .Session.Query<Account>()
                            .AnyAsync(
                                other => other.IsAdministrator && !other.Disabled && other.Id != name,
                                cancellationToken
                            )
                    )
                    {
                        throw new ConflictException(
                            $"'{name}' is the last administrator. Make someone else one first."
                        );
                    }

                    if (request.To.Administrator is { } administrator && administrator != account.IsAdministrator)
                    {
                        account = access.Save(
                            account with
                            {
                                IsAdministrator = administrator,
                            },
                            administrator ? AccessChange.MadeAdministrator : AccessChange.NoLongerAdministrator
                        );
                    }

                    // Enabling the account later must not bring back a cookie or a token from before.
                    if (request.To.Disabled is { } disabled && disabled != account.Disabled)
                    {
                        account = access.Save(
                            account with
                            {
                                Disabled = disabled,
                                Stamp = Account.NewStamp(),
                            },
                            disabled ? AccessChange.Disabled : AccessChange.Enabled
                        );
                        await access.RevokeTokensAsync(name);
                    }

                    return Person.Of(account);
                },
                cancellationToken
            );
    }
}
