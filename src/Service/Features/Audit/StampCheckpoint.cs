using Marten;
using MediatR;
using OccuHealth.Domain.Validation;
using OccuHealth.Projections;
using OccuHealth.Service.Api;
using OccuHealth.Service.Pipeline;

namespace OccuHealth.Service.Audit;

/// <param name="Size">How many revisions the checkpoint covers.</param>
/// <param name="Time">The authority's. Absent while the stamp is delayed.</param>
internal sealed record StampItem(int Size, DateTimeOffset? Time);

/// <summary>Has the latest checkpoint stamped by the outside authority.</summary>
internal sealed record StampCheckpoint(string Project)
    : ProjectUseCase<StampItem>(Project, Access.Contribute),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost("/timestamps", (string key, ISender sender, CancellationToken cancel) =>
                sender.Send(new StampCheckpoint(key), cancel)
            )
            .WithSummary("Have the latest checkpoint stamped by the RFC 3161 authority");

    internal sealed class Handler(ProjectReader reader, IDocumentStore store, Timestamper stamper)
        : IRequestHandler<StampCheckpoint, StampItem>
    {
        public async Task<StampItem> Handle(StampCheckpoint request, CancellationToken cancellationToken)
        {
            var order = Timestamp.Order(
                request.Project,
                (await reader.FindAsync(request.Project, default, cancellationToken)).Revision
            );
            if (!stamper.IsConfigured)
            {
                throw new ConflictException(
                    $"No time-stamping authority is configured. The operator sets one with {Timestamper.Setting}."
                );
            }

            await using var session = store.LightweightSession();
            if (await session.LoadAsync<Timestamp>(order.Id, cancellationToken) is { Waiting: false } earlier)
            {
                return new(earlier.Size, earlier.Time);
            }

            session.Store(order);
            await session.SaveChangesAsync(cancellationToken);
            var stamp = await stamper.TryStampAsync(order, cancellationToken);
            if (stamp.Waiting)
            {
                stamper.Wake();
            }

            return new(stamp.Size, stamp.Time);
        }
    }
}
