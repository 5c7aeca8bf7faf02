using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Samples;

namespace OccuHealth.Service.Monitoring;

internal sealed record RecordSamples(string Project, RecordSamples.Body Batch, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Design),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/samples",
                (string key, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new RecordSamples(key, body.Value, body.Idempotency), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Record measured concentrations");

    internal sealed record Body
    {
        [Field("Why these are recorded, or where they are from.")]
        public required string? Reason { get; init; }

        [Field("The results.")]
        public required ValueList<SampleEntry> Samples { get; init; }
    }

    internal sealed class Validator : AbstractValidator<RecordSamples>
    {
        public Validator()
        {
            RuleFor(request => request.Batch.Reason).IsReason();
            RuleFor(request => request.Batch.Samples).NotEmpty().WithMessage("Give at least one sample.");
        }
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<RecordSamples, Recorded>
    {
        public Task<Recorded> Handle(RecordSamples request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Batch.Reason!, request.Idempotency),
                async (state, transaction) =>
                {
                    var coder = await WorkerCoder.ForAsync(request.Project, transaction, caller, cancellationToken);
                    var events = Decide(request.Batch, state, coder);
                    transaction.StoreObjects(coder.NewLinks);
                    return events;
                },
                cancellationToken
            );

        private static IReadOnlyList<ProjectEvent> Decide(Body batch, ProjectState state, WorkerCoder coder)
        {
            var problems = new ProblemList();
            ValueList<Sample> samples =
            [
                .. batch.Samples.Select(
                    (entry, index) => entry.ToSample(state.Study, new("samples", $"[{index}]"), problems)
                ),
            ];
            problems.ThrowIfAny();
            return [new SamplesRecorded([.. samples.Select(coder.Coded)])];
        }
    }
}
