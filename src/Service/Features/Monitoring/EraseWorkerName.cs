using FluentValidation;
using MediatR;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Validation;
using OccuHealth.Projections;
using OccuHealth.Service.Api;
using OccuHealth.Service.Pipeline;
using OccuHealth.Service.Samples;

namespace OccuHealth.Service.Monitoring;

internal sealed record EraseWorkerName(string Project, string Code, string? Reason, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Manage),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/workers/{code}/erase",
                (string key, string code, RequestBody<ReasonBody> body, ISender sender, CancellationToken cancel) =>
                    sender
                        .Send(new EraseWorkerName(key, code, body.Value.Reason, body.Idempotency), cancel)
                        .AsResult(key)
            )
            .Records<ReasonBody>()
            .WithSummary("Erase the name behind a worker's code; the samples stay");

    internal sealed class Validator : AbstractValidator<EraseWorkerName>
    {
        public Validator()
        {
            RuleFor(request => request.Reason).IsReason();
            RuleFor(request => request.Code).IsPlainText(PlainText.MaxIdLength);
        }
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<EraseWorkerName, Recorded>
    {
        public Task<Recorded> Handle(EraseWorkerName request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Reason!, request.Idempotency),
                async (_, transaction) =>
                {
                    var link = await transaction.LoadAsync<WorkerName>(
                        WorkerName.IdOf(request.Project, request.Code),
                        cancellationToken
                    ) ?? throw new NotFoundException($"No name is kept for the code {Wording.Quote(request.Code)}.");
                    if (request.Reason!.Contains(link.Name, StringComparison.OrdinalIgnoreCase))
                    {
                        throw new InvalidInputException(
                            "reason",
                            "The reason stays in the log for good, so it must not hold the name."
                        );
                    }

                    transaction.Delete(link);
                    return [new WorkerNameErased(link.Code)];
                },
                cancellationToken
            );
    }
}
