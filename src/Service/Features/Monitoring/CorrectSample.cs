using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Service.Samples;

namespace OccuHealth.Service.Monitoring;

internal sealed record CorrectSample(
    string Project,
    string Id,
    CorrectSample.Body Change,
    Idempotency? Idempotency = null
) : ProjectUseCase<Recorded>(Project, Access.Design), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/samples/{id}/correct",
                (string key, string id, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new CorrectSample(key, id, body.Value, body.Idempotency), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Correct a sample; the original stays visible");

    internal sealed record Body
    {
        [Field("What was wrong, and how that is known.")]
        public required string? Reason { get; init; }

        [Field("The fields of the sample that change, such as value. Null removes one.")]
        public required Node Sample { get; init; }
    }

    internal sealed class Validator : AbstractValidator<CorrectSample>
    {
        public Validator() => RuleFor(request => request.Change.Reason).IsReason();
    }

    internal sealed class Handler(RevisionWriter writer, SampleReader samples, Caller caller)
        : IRequestHandler<CorrectSample, Recorded>
    {
        public Task<Recorded> Handle(CorrectSample request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Change.Reason!, request.Idempotency),
                async (state, transaction) =>
                {
                    var ledger = await samples.LedgerAsync(ProjectReader.Existing(state), cancellationToken);
                    var before = ledger.Corrected(
                        ledger.Find(request.Id)
                            ?? throw new NotFoundException($"There is no sample {Wording.Quote(request.Id)}.")
                    );
                    var coder = await WorkerCoder.ForAsync(request.Project, transaction, caller, cancellationToken);
                    var patched = SampleEntry.Patch(before.Sample, request.Change.Sample, state.Study);
                    var after = patched.Worker == before.Sample.Worker ? patched : coder.Coded(patched);
                    transaction.StoreObjects(coder.NewLinks);
                    return after == before.Sample ? [] : [new SampleCorrected(before.Id, before.Sample, after)];
                },
                cancellationToken
            );
    }
}
