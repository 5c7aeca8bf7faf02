using System.Globalization;
using FluentValidation;
using Marten;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Service.Reviews;

internal sealed record RaiseAction(string Project, RaiseAction.Body Action, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Contribute),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/actions",
                (string key, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new RaiseAction(key, body.Value, body.Idempotency), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Raise an action; its id is the revision that records it");

    private static DateOnly? Date(string? text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    internal sealed record Body
    {
        [Field("What is to be done.")]
        public required string? Title { get; init; }

        [Field("The account of the engineer, reviewer or owner who is to do it.")]
        public required string? Owner { get; init; }

        [Field("The last day for it, such as 2027-03-01.")]
        public required string? Due { get; init; }

        [Field(
            "What it comes from: waiver:CRITERION of the last approval, or finding:CODE, "
                + "with :PATH if the finding has one."
        )]
        public string? From { get; init; }
    }

    internal sealed class Validator : AbstractValidator<RaiseAction>
    {
        public Validator()
        {
            RuleFor(request => request.Action.Title).IsStatement("Say what is to be done.", 500);
            RuleFor(request => request.Action.Owner).IsStatement("Say who is to do it.", PlainText.MaxIdLength);
            RuleFor(request => request.Action.Due)
                .Must(due => Date(due) is not null)
                .WithMessage("Give the due date as year-month-day, such as 2027-03-01.");
            RuleFor(request => request.Action.From).IsPlainText();
        }
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<RaiseAction, Recorded>
    {
        public Task<Recorded> Handle(RaiseAction request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, "Action raised", request.Idempotency),
                (state, transaction) =>
                    DecideAsync(request.Action, ProjectReader.Existing(state), transaction, cancellationToken),
                cancellationToken
            );

        private static async Task<IReadOnlyList<ProjectEvent>> DecideAsync(
            Body action,
            ProjectState state,
            IQuerySession session,
            CancellationToken cancel
        )
        {
            var owner = Account.IdOf(action.Owner);
            var account = await session.LoadAsync<Account>(owner, cancel);
            var role = account is { IsAdministrator: true }
                ? Role.Owner
                : (await session.LoadAsync<Membership>(Membership.IdOf(state.Key, owner), cancel))?.Role;
            return account is { Disabled: false } && role?.Allows(Access.Contribute) == true
                ? [Actions.Raise(state, action.Title!, owner, Date(action.Due)!.Value, action.From)]
                : throw new InvalidInputException(
                    "owner",
                    $"{Wording.Quote(owner)} is not an engineer, reviewer or owner of this project."
                );
        }
    }
}
