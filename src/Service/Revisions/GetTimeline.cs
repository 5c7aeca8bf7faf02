using Marten;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Monitoring;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Reviews;

namespace OccuHealth.Service.Revisions;

/// <summary>A design revision's sealed figures for one substance. They hold until the next.</summary>
internal sealed record Estimate(
    int Revision,
    Stage Stage,
    double? ConcentrationMgPerM3 = null,
    double? HazardQuotient = null
)
{
    /// <returns>The last design revisions up to one, oldest first.</returns>
    public static async Task<IReadOnlyList<Estimate>> LastAsync(
        IQuerySession session,
        string project,
        int upTo,
        string substance,
        int most,
        CancellationToken cancel
    ) =>
        [
            .. (
                await session.QueryAsync<Estimate>(
                    """
                    select jsonb_build_object('revision', data->'revision', 'stage', data->'stage', 'concentrationMgPerM3', data->'figures'->?::text, 'hazardQuotient', data->'figures'->?::text)
                    from mt_doc_revisionsummary where data->>'project' = ? and (data->>'revision')::integer <= ? and (data->'changesDesign')::boolean
                    order by (data->>'revision')::integer desc limit ?
                    """,
                    cancel,
                    $"substances.{substance}.concentrationMgPerM3",
                    $"substances.{substance}.hazardQuotient",
                    project,
                    upTo,
                    most
                )
            ).Reverse(),
        ];
}

internal sealed record GateMark(int Revision, Outcome Outcome);

internal sealed record MeasuredMean(string Period, double MgPerM3, bool Flagged);

/// <summary>One substance through the project's life.</summary>
internal sealed record Timeline(
    int Revision,
    string? Substance,
    double? Benchmark,
    IReadOnlyList<Estimate> Estimates,
    IReadOnlyList<GateMark> Gates,
    int SampleRevision,
    IReadOnlyList<MeasuredMean> Measured
);

/// <param name="Project">The project's key.</param>
/// <param name="Revision">The last revision shown.</param>
/// <param name="Substance">That with the highest hazard quotient then, unless given.</param>
internal sealed record GetTimeline(string Project, RevisionChoice Revision = default, string? Substance = null)
    : ProjectUseCase<Timeline>(Project, Access.Read),
        IRouted
{
    private const int MostEstimates = 100_000;
    private const int MostPeriods = 60;

    /// <summary>That of the same revision, where the sender has it already.</summary>
    public Domain.Monitoring.Reconciliation? Reconciliation { get; init; }

    public static void Map(ApiRoutes api) =>
        api
            .Project.MapGet(
                "/timeline",
                (
                    string key,
                    string? revision,
                    string? at,
                    string? substance,
                    ISender sender,
                    CancellationToken cancel
                ) => sender.Send(new GetTimeline(key, RevisionChoice.Parse(revision, at), substance), cancel)
            )
            .WithSummary("A substance's sealed estimate at each design revision, with gates and measurements");

    internal sealed class Handler(ProjectReader reader, IDocumentStore store, ISender sender)
        : IRequestHandler<GetTimeline, Timeline>
    {
        public async Task<Timeline> Handle(GetTimeline request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            var substance =
                string.IsNullOrEmpty(request.Substance) ? AssessmentTables.ByRisk(state.Assess()).FirstOrDefault()?.Id
                : state.Study.Substances.ContainsKey(request.Substance) ? request.Substance
                : throw new NotFoundException($"The study has no substance {Wording.Quote(request.Substance)}.");
            if (substance is null)
            {
                return new(state.Revision, null, null, [], [], 0, []);
            }

            await using var session = store.QuerySession();
            var decisions = await sender.Send(
                new ListDecisions(state.Key, new(state.Revision), new()),
                cancellationToken
            );
            var measured = (
                request.Reconciliation
                ?? await sender.Send(new GetReconciliation(state.Key, new(state.Revision)), cancellationToken)
            ).Substances.GetValueOrDefault(substance);
            return new(
                state.Revision,
                substance,
                state.Assess().Substances.GetValueOrDefault(substance)?.HazardQuotientBenchmark,
                await Estimate.LastAsync(
                    session,
                    state.Key,
                    state.Revision,
                    substance,
                    MostEstimates,
                    cancellationToken
                ),
                [.. decisions.Items.Select(decision => new GateMark(decision.Leaf.Revision, decision.Outcome))],
                state.SampleRevision,
                [
                    .. (measured?.Periods ?? [])
                        .Where(period => period.MeasuredMgPerM3 is not null)
                        .TakeLast(MostPeriods)
                        .Select(period => new MeasuredMean(
                            period.Id,
                            period.MeasuredMgPerM3!.Value,
                            period.Flags.Count > 0
                        )),
                ]
            );
        }
    }
}
