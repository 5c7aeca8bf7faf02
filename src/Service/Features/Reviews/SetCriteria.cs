using System.Globalization;
using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Values;

namespace OccuHealth.Service.Reviews;

internal sealed record SetCriteria(string Project, SetCriteria.Body Change, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Manage),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/gate/criteria",
                (string key, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new SetCriteria(key, body.Value, body.Idempotency), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Change the project's criteria, or whether gates are required");

    /// <summary>From a form or a command line.</summary>
    public static CriterionSetting Setting(string id, bool applies, string? threshold) =>
        new()
        {
            Applies = applies,
            Threshold =
                threshold is null ? null
                : double.TryParse(threshold, NumberStyles.Float, CultureInfo.InvariantCulture, out var most)
                && double.IsFinite(most)
                    ? most
                : throw new InvalidInputException(
                    $"criteria.{id}.threshold",
                    $"{Wording.Quote(threshold)} is not a number. Write it with a decimal point, such as 0.5."
                ),
        };

    internal sealed record Body
    {
        [Field("Why. It stays in the project's history.")]
        public required string? Reason { get; init; }

        [Field("Whether the stage may only advance from an approved design.")]
        public bool? GatesRequired { get; init; }

        [Field("The criteria to change, by id. The others stay as they are.")]
        public Map<CriterionSetting> Criteria { get; init; } = Map<CriterionSetting>.Empty;
    }

    internal sealed class Validator : AbstractValidator<SetCriteria>
    {
        public Validator() => RuleFor(request => request.Change.Reason).IsReason();
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<SetCriteria, Recorded>
    {
        public Task<Recorded> Handle(SetCriteria request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Change.Reason!, request.Idempotency),
                state => state.Gates.Policy.Revise(request.Change.GatesRequired, request.Change.Criteria),
                cancellationToken
            );
    }
}
