using Marten;
using MediatR;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Validation;
using OccuHealth.Projections;
using OccuHealth.Service.Api;
using OccuHealth.Service.Pipeline;
using OccuHealth.Service.Samples;

namespace OccuHealth.Service.Monitoring;

/// <param name="Code">As the samples have it.</param>
/// <param name="Name">Absent if none was sent, or it has been erased.</param>
/// <param name="Revision">The project's, when the record was made.</param>
/// <param name="Samples">Every sample of this worker, with corrected and excluded ones.</param>
/// <param name="Shifts">The worker's 8-hour averages. They tell nothing of anyone else.</param>
internal sealed record WorkerRecord(
    string Code,
    string? Name,
    int Revision,
    IReadOnlyList<SampleItem> Samples,
    IReadOnlyList<WorkerShift> Shifts
);

internal sealed record WorkerShift(string Group, string Substance, string Unit, double? Limit, ShiftAverage Average);

internal sealed record GetWorkerRecord(string Project, string Code)
    : ProjectUseCase<WorkerRecord>(Project, Access.Manage),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/workers/{code}/record",
                (string key, string code, ISender sender, CancellationToken cancel) =>
                    sender.Send(new GetWorkerRecord(key, code), cancel)
            )
            .WithSummary("One worker's own samples and 8-hour averages");

    internal sealed class Handler(ProjectReader reader, SampleReader samples, IDocumentStore store, Caller caller)
        : IRequestHandler<GetWorkerRecord, WorkerRecord>
    {
        public async Task<WorkerRecord> Handle(GetWorkerRecord request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, RevisionChoice.Latest, cancellationToken);
            var ledger = await samples.LedgerAsync(state, cancellationToken);
            List<SampleItem> own =
            [
                .. ledger
                    .Originals.Where(entry => ledger.Corrected(entry).Sample.Worker == request.Code)
                    .Select(entry => SampleItem.Of(ledger, entry)),
            ];
            if (own.Count == 0)
            {
                throw new NotFoundException($"No sample has the worker's code {Wording.Quote(request.Code)}.");
            }

            var shifts =
                from each in Compliance.Of(state, ledger, new()).Groups
                from shift in each.Shifts
                where shift.Worker == request.Code
                select new WorkerShift(each.Group, each.Substance, each.Unit, each.Statistics?.Limit, shift);
            var names = await WorkerName.VisibleAsync(request.Project, store, caller, cancellationToken);
            return new(request.Code, names.GetValueOrDefault(request.Code), state.Revision, own, [.. shifts]);
        }
    }
}
