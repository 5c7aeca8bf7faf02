using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Service.Monitoring;

internal sealed record GetReconciliation(string Project, RevisionChoice Revision = default) : ProjectUseCase<Reconciliation>(Project, Access.Read), IRouted
{
    public static void Map(ApiRoutes api) =>
        api.Project.MapGet("/reconciliation", (string key, string? revision, string? at, ISender sender, CancellationToken cancel) =>
            sender.Send(new GetReconciliation(key, RevisionChoice.Parse(revision, at)), cancel)).WithSummary("Each stage's prediction against the area samples");

    internal sealed class Handler(ProjectReader reader, SampleReader samples) : IRequestHandler<GetReconciliation, Reconciliation>
    {
        public async Task<Reconciliation> Handle(GetReconciliation request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            return Reconciliation.Of(state, await reader.StagesAsync(state, cancellationToken), await samples.LedgerAsync(state, cancellationToken));
        }
    }
}
