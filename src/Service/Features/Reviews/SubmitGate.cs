using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Service.Reviews;

internal sealed record SubmitGate(string Project, SubmitGate.Body Submission, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Design),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/gate/submissions",
                (string key, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new SubmitGate(key, body.Value, body.Idempotency), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Submit a revision for review");

    internal sealed record Body
    {
        [Field("What the reviewer should know.")]
        public required string? Reason { get; init; }

        [Field("The revision to review; the latest unless given.")]
        public int? Revision { get; init; }
    }

    internal sealed class Validator : AbstractValidator<SubmitGate>
    {
        public Validator() => RuleFor(request => request.Submission.Reason).IsReason();
    }

    internal sealed class Handler(RevisionWriter writer, GateContexts contexts, Caller caller)
        : IRequestHandler<SubmitGate, Recorded>
    {
        public Task<Recorded> Handle(SubmitGate request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Submission.Reason!, request.Idempotency),
                async (state, _) =>
                    Gate.Submit(
                        state,
                        await contexts.ForReviewAsync(
                            state,
                            Note.About(ProjectReader.Existing(state), request.Submission.Revision),
                            cancellationToken
                        )
                    ),
                cancellationToken
            );
    }
}
