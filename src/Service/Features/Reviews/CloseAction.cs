using FluentValidation;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Service.Reviews;

internal sealed record CloseAction(string Project, int Id, string? Reason, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Contribute),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/actions/{id}/close",
                (string key, int id, RequestBody<ReasonBody> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new CloseAction(key, id, body.Value.Reason, body.Idempotency), cancel).AsResult(key)
            )
            .Records<ReasonBody>()
            .WithSummary("Close an action, saying what was done");

    internal sealed class Validator : AbstractValidator<CloseAction>
    {
        public Validator() =>
            RuleFor(request => request.Reason).IsStatement("Say what was done. It stays in the project's history.");
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<CloseAction, Recorded>
    {
        public Task<Recorded> Handle(CloseAction request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Reason!, request.Idempotency),
                state => [Actions.Close(state, request.Id)],
                cancellationToken
            );
    }
}
