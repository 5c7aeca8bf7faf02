using Marten;
using MediatR;
using OccuHealth.Projections;
using OccuHealth.Service.Api;
using OccuHealth.Service.Pipeline;
using OccuHealth.Service.Samples;

namespace OccuHealth.Service.Monitoring;

internal sealed record WorkerItem(string Code, string Name);

/// <summary>The names behind the codes: all for an owner, and for anyone else those that they sent.</summary>
internal sealed record ListWorkers(string Project)
    : ProjectUseCase<IReadOnlyList<WorkerItem>>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet("/workers", (string key, ISender sender, CancellationToken cancel) =>
                sender.Send(new ListWorkers(key), cancel)
            )
            .WithSummary("The workers' names that you may see, with their codes");

    internal sealed class Handler(ProjectReader reader, IDocumentStore store, Caller caller)
        : IRequestHandler<ListWorkers, IReadOnlyList<WorkerItem>>
    {
        public async Task<IReadOnlyList<WorkerItem>> Handle(ListWorkers request, CancellationToken cancellationToken)
        {
            await reader.FindAsync(request.Project, default, cancellationToken);
            var names = await WorkerName.VisibleAsync(request.Project, store, caller, cancellationToken);
            return
            [
                .. names
                    .Select(link => new WorkerItem(link.Key, link.Value))
                    .OrderBy(worker => worker.Name, StringComparer.OrdinalIgnoreCase),
            ];
        }
    }
}
