using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;

namespace OccuHealth.Service.Monitoring;

/// <summary>Takes samples out of every figure, or puts them back.</summary>
internal sealed record ExcludeSamples(
    string Project,
    bool Exclude,
    ExcludeSamples.Body Choice,
    Idempotency? Idempotency = null
) : ProjectUseCase<Recorded>(Project, Access.Design), IEndpoint
{
    public static void Map(Endpoints api)
    {
        api.Project.MapPost(
                "/samples/exclude",
                (string key, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new ExcludeSamples(key, true, body.Value, body.Idempotency), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Leave samples out of every figure; they stay visible");
        api.Project.MapPost(
                "/samples/reinstate",
                (string key, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new ExcludeSamples(key, false, body.Value, body.Idempotency), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Use excluded samples again");
    }

    internal sealed record Body
    {
        [Field("Why.")]
        public required string? Reason { get; init; }

        [Field("The samples' ids, as text, such as \"12.30\".")]
        public required ValueList<string> Ids { get; init; }
    }

    internal sealed class Validator : AbstractValidator<ExcludeSamples>
    {
        public Validator()
        {
            RuleFor(request => request.Choice.Reason).IsReason();
            RuleFor(request => request.Choice.Ids).NotEmpty().WithMessage("Give at least one sample's id.");
        }
    }

    internal sealed class Handler(RevisionWriter writer, SampleReader samples, Caller caller)
        : IRequestHandler<ExcludeSamples, Recorded>
    {
        public Task<Recorded> Handle(ExcludeSamples request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Choice.Reason!, request.Idempotency),
                async (state, _) =>
                {
                    var ledger = await samples.LedgerAsync(ProjectReader.Existing(state), cancellationToken);
                    var entries = request.Choice.Ids.Select(
                        (id, index) =>
                            ledger.Find(id)
                            ?? throw new InvalidInputException(
                                $"ids[{index}]",
                                $"There is no sample {Wording.Quote(id)}."
                            )
                    );
                    ValueList<string> ids =
                    [
                        .. entries
                            .Where(entry => (ledger.AmendmentOf(entry)?.Excluded ?? false) != request.Exclude)
                            .Select(entry => entry.Id)
                            .Distinct(),
                    ];
                    return ids.Count == 0
                        ? []
                        : [request.Exclude ? new SamplesExcluded(ids) : new SamplesReinstated(ids)];
                },
                cancellationToken
            );
    }
}
