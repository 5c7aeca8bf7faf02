using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Service.Monitoring;

internal sealed record GetReconciliation(string Project, RevisionChoice Revision = default)
    : ProjectUseCase<Reconciliation>(Project, Access.Read),
        IEndpoint
{
    public DateTimeOffset? Since { get; init; }

    public DateTimeOffset? Until { get; init; }

    public PeriodLength Period { get; init; } = PeriodLength.Month;

    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/reconciliation",
                (
                    string key,
                    string? revision,
                    string? at,
                    string? since,
                    string? until,
                    string? period,
                    ISender sender,
                    CancellationToken cancel
                ) => sender.Send(Parse(key, RevisionChoice.Parse(revision, at), since, until, period), cancel)
            )
            .WithSummary("Each stage's prediction against the area samples");

    public static GetReconciliation Parse(
        string key,
        RevisionChoice revision,
        string? since,
        string? until,
        string? period
    ) =>
        new(key, revision)
        {
            Since = RevisionChoice.ParseDay(since, "since"),
            Until = RevisionChoice.ParseDay(until, "until", end: true),
            Period = QueryChoice.Parse<PeriodLength>(period, "period") ?? PeriodLength.Month,
        };

    internal sealed class Handler(ProjectReader reader, SampleReader samples)
        : IRequestHandler<GetReconciliation, Reconciliation>
    {
        public async Task<Reconciliation> Handle(GetReconciliation request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            var measured = await samples.MeasurementsAsync(state, cancellationToken) with
            {
                Since = request.Since,
                Until = request.Until,
            };
            return Reconciliation.Of(measured, await reader.StagesAsync(state, cancellationToken), request.Period);
        }
    }
}
