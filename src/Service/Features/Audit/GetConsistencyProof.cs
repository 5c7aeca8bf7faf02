using OccuHealth.Domain.Audit;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Audit;

/// <summary>RFC 6962 section 2.1.2, with hashes in base64.</summary>
internal sealed record ConsistencyProof(int From, int To, IReadOnlyList<byte[]> Hashes);

internal sealed record GetConsistencyProof(string Project, RevisionChoice From, RevisionChoice To)
    : ProjectUseCase<ConsistencyProof>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/proofs/consistency",
                (string key, string? from, string? to, ISender sender, CancellationToken cancel) =>
                    sender.Send(
                        new GetConsistencyProof(
                            key,
                            RevisionChoice.Parse(from, field: "from"),
                            RevisionChoice.Parse(to, field: "to")
                        ),
                        cancel
                    )
            )
            .WithSummary("Proof that the tree of one size extends that of another");

    internal sealed class Handler(ProjectReader reader, ProjectLog log)
        : IRequestHandler<GetConsistencyProof, ConsistencyProof>
    {
        public async Task<ConsistencyProof> Handle(GetConsistencyProof request, CancellationToken cancellationToken)
        {
            var from = (await reader.FindAsync(request.Project, request.From, cancellationToken)).Revision;
            var to = (await reader.FindAsync(request.Project, request.To, cancellationToken)).Revision;
            return from <= to
                ? new(
                    from,
                    to,
                    await log.HashesAsync(request.Project, MerkleTree.ConsistencyPath(from, to), cancellationToken)
                )
                : throw new InvalidInputException("from", $"A tree of size {to} cannot extend one of size {from}.");
        }
    }
}
