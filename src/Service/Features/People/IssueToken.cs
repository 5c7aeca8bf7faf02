using FluentValidation;
using OccuHealth.Domain.Documents;

namespace OccuHealth.Service.People;

/// <summary>The only time that the secret is shown.</summary>
internal sealed record IssuedToken(string Id, string Account, string Token, DateTimeOffset? Expires);

internal sealed record IssueToken(IssueToken.TokenOrder Order)
    : UseCase<IssuedToken>(Order.Account is null ? Access.SignedIn : Access.Administer),
        IEndpoint
{
    public const int DefaultDays = 90;
    public const int MostDays = 3650;

    public static void Map(Endpoints api) =>
        api
            .Root.MapPost("/tokens", async (RequestBody<TokenOrder> body, ISender sender, CancellationToken cancel) =>
                TypedResults.Created((string?)null, await sender.Send(new IssueToken(body.Value), cancel))
            )
            .Takes<TokenOrder>()
            .WithSummary("Issue an API token");

    internal sealed record TokenOrder
    {
        [Field("What the token is for.")]
        public required string? Name { get; init; }

        [Field("How many days it works; 90 unless given.")]
        public int? Days { get; init; }

        [Field("For an administrator: whose token it is. Leave it out for your own.")]
        public string? Account { get; init; }
    }

    internal sealed class Validator : AbstractValidator<IssueToken>
    {
        public Validator()
        {
            RuleFor(request => request.Order.Name).IsStatement("Say what the token is for.", PlainText.MaxIdLength);
            RuleFor(request => request.Order.Days)
                .InclusiveBetween(1, MostDays)
                .WithMessage($"A token works for 1 to {MostDays} days.");
        }
    }

    internal sealed class Handler(AccessWriter writer, Caller caller) : IRequestHandler<IssueToken, IssuedToken>
    {
        public Task<IssuedToken> Handle(IssueToken request, CancellationToken cancellationToken) =>
            writer.ChangeAsync(
                async access =>
                    access.NewToken(
                        await access.EnabledAccountAsync(request.Order.Account ?? caller.Name),
                        request.Order.Name!.Trim(),
                        access.Now.AddDays(request.Order.Days ?? DefaultDays)
                    ),
                cancellationToken
            );
    }
}
