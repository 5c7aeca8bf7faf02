using FluentValidation;
using MediatR;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Projections;
using OccuHealth.Service.Api;
using OccuHealth.Service.Pipeline;

namespace OccuHealth.Service.Reviews;

/// <summary>Takes back the last approval. That only makes the gate stricter, so it needs no password.</summary>
internal sealed record WithdrawApproval(string Project, string? Reason, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Review),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/gate/withdrawals",
                (string key, RequestBody<ReasonBody> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new WithdrawApproval(key, body.Value.Reason, body.Idempotency), cancel).AsResult(key)
            )
            .Records<ReasonBody>()
            .WithSummary("Withdraw the last approval");

    internal sealed class Validator : AbstractValidator<WithdrawApproval>
    {
        public Validator() => RuleFor(request => request.Reason).IsReason();
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<WithdrawApproval, Recorded>
    {
        public Task<Recorded> Handle(WithdrawApproval request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Reason!, request.Idempotency),
                state => [Gate.Withdraw(state)],
                cancellationToken
            );
    }
}
