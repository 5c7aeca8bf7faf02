using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Values;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Audit;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Reviews;

/// <summary>
/// Signs a decision. A token or a cookie is not enough for that: the reviewer gives their password again, or has just
/// signed in at the provider.
/// </summary>
internal sealed record DecideGate(string Project, DecideGate.Body Decision, string? IdempotencyKey = null)
    : ProjectUseCase<Recorded>(Project, Access.Review),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/gate/decisions",
                (string key, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new DecideGate(key, body.Value, body.Idempotency?.Key), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Approve or reject the submission that waits");

    internal sealed record Body
    {
        [Field("The id of the submission that you reviewed.")]
        public required int Submission { get; init; }

        [Field("What you decide.")]
        public required Outcome? Outcome { get; init; }

        [Field("Why. It stays in the project's history.")]
        public required string? Reason { get; init; }

        [Field("To approve: for each criterion that did not pass, by its id, why that is acceptable.")]
        public Map<string> Waivers { get; init; } = Map<string>.Empty;

        [Field("For a waiver that should end, by its criterion's id, its last day, such as 2027-03-01.")]
        public Map<string> WaiversExpire { get; init; } = Map<string>.Empty;

        // A node, since text is trimmed and a password must not be.
        [Field("Your password, as text. It is checked and not stored. Leave it out with single sign-on.")]
        public Node? Password { get; init; }
    }

    internal sealed class Validator : AbstractValidator<DecideGate>
    {
        public Validator()
        {
            RuleFor(request => request.Decision.Outcome).NotNull().WithMessage("Choose whether you approve or reject.");
            RuleFor(request => request.Decision.Reason).IsReason();
            RuleForEach(request => request.Decision.Waivers.Values).IsPlainText();
        }
    }

    internal sealed class Handler(
        RevisionWriter writer,
        GateContexts contexts,
        ProjectLog log,
        ISender sender,
        Caller caller,
        TimeProvider clock,
        Timestamper stamper
    ) : IRequestHandler<DecideGate, Recorded>
    {
        public async Task<Recorded> Handle(DecideGate request, CancellationToken cancellationToken)
        {
            var decision = request.Decision;
            var signer = caller.Account!;
            var authentication = signer.SingleSignOn
                ? FreshSignIn()
                : await PasswordAsync(decision.Password, cancellationToken);
            var ruling = new Ruling(
                decision.Submission,
                decision.Outcome!.Value,
                signer.Id,
                signer.FullName,
                decision.Waivers,
                authentication
            )
            {
                WaiversExpire = decision.WaiversExpire.ToMap(each => each.Key, each => LastDay(each.Key, each.Value)),
            };
            var recorded = await writer.RecordAsync(
                request.Project,
                new(signer.Id, decision.Reason!, IdempotencyOf(request)),
                (state, transaction) => DecideAsync(state, ruling, transaction, cancellationToken),
                cancellationToken
            );
            if (stamper.IsConfigured)
            {
                stamper.Wake();
            }

            return recorded;
        }

        private static DateOnly LastDay(string criterion, string text) =>
            DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                ? day
                : throw new InvalidInputException(
                    $"waiversExpire.{criterion}",
                    $"{Wording.Quote(text)} is not a day. Write it as 2027-03-01."
                );

        private string FreshSignIn() =>
            caller.Identity is { } identity && identity.IsFreshAt(clock.GetUtcNow())
                ? $"fresh sign-in at {identity.Issuer} as {identity.Subject}, {Wording.Time(identity.SignedIn!.Value)}"
                : throw new ForbiddenException(
                    $"Signing needs a sign-in at your provider within the last "
                        + $"{ProviderIdentity.FreshMinutes} minutes. "
                        + $"Sign in again; on the API, send the provider's token with such an auth_time."
                );

        private async Task<string> PasswordAsync(Node? given, CancellationToken cancel)
        {
            var password = given is ScalarNode { Text: { Length: > 0 } text }
                ? text
                : throw new InvalidInputException("password", "Give your password to sign.");
            await sender.Send(new CheckPassword(caller.Name, password), cancel);
            return "password";
        }

        // The hash goes into the log, where one over the whole body would let any reader test guesses at the password.
        private static Idempotency? IdempotencyOf(DecideGate request) =>
            request.IdempotencyKey is not { } key
                ? null
                : new(
                    key,
                    Convert.ToHexStringLower(
                        SHA256.HashData(
                            JsonSerializer.SerializeToUtf8Bytes(
                                request.Decision with
                                {
                                    Password = null,
                                },
                                DomainJson.Options
                            )
                        )
                    )
                );

        private async Task<IReadOnlyList<ProjectEvent>> DecideAsync(
            ProjectState state,
            Ruling ruling,
            Marten.IDocumentSession transaction,
            CancellationToken cancel
        )
        {
            if (stamper.IsConfigured)
            {
                transaction.Store(Timestamp.Order(state.Key, state.Revision + 1));
            }

            var revision = Gate.Waiting(ProjectReader.Existing(state), ruling.Submission).Revision;
            return
            [
                Gate.Decide(
                    state,
                    ruling,
                    await contexts.ForReviewAsync(state, revision, cancel),
                    Convert.ToBase64String(await log.LeafHashAsync(state.Key, revision, cancel))
                ),
            ];
        }
    }
}
