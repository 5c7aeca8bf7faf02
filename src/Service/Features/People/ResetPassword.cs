namespace OccuHealth.Service.People;

/// <summary>The old password, earlier links and every browser sign-in end now, not when the link is used.</summary>
internal sealed record ResetPassword(string Name) : UseCase<PasswordLink>(Access.Administer), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapPost("/people/{name}/password-reset", (string name, ISender sender, CancellationToken cancel) =>
                sender.Send(new ResetPassword(name), cancel)
            )
            .WithSummary("End a password, and make a one-time link for setting another");

    internal sealed class Handler(AccessWriter writer) : IRequestHandler<ResetPassword, PasswordLink>
    {
        public Task<PasswordLink> Handle(ResetPassword request, CancellationToken cancellationToken) =>
            writer.ChangeAsync(
                async access =>
                    access.NewLink(
                        access.Save(
                            (await access.EnabledAccountAsync(request.Name)).WithPassword(null),
                            AccessChange.PasswordReset
                        )
                    ),
                cancellationToken
            );
    }
}
