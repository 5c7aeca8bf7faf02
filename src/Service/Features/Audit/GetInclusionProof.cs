using OccuHealth.Domain.Audit;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Audit;

/// <summary>RFC 6962 section 2.1.1, with hashes in base64. The leaf's index is one less than its revision.</summary>
internal sealed record InclusionProof(int Revision, int Size, byte[] LeafHash, IReadOnlyList<byte[]> Hashes);

internal sealed record GetInclusionProof(string Project, RevisionChoice Revision, RevisionChoice Size)
    : ProjectUseCase<InclusionProof>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/proofs/inclusion",
                (string key, string? revision, string? size, ISender sender, CancellationToken cancel) =>
                    sender.Send(
                        new GetInclusionProof(
                            key,
                            RevisionChoice.Parse(revision),
                            RevisionChoice.Parse(size, field: "size")
                        ),
                        cancel
                    )
            )
            .WithSummary("Proof that a revision is in the tree of a size");

    internal sealed class Handler(ProjectReader reader, ProjectLog log)
        : IRequestHandler<GetInclusionProof, InclusionProof>
    {
        public async Task<InclusionProof> Handle(GetInclusionProof request, CancellationToken cancellationToken)
        {
            var revision = (await reader.FindAsync(request.Project, request.Revision, cancellationToken)).Revision;
            var size = (await reader.FindAsync(request.Project, request.Size, cancellationToken)).Revision;
            if (revision > size)
            {
                throw new InvalidInputException("revision", $"Revision {revision} is not in a tree of size {size}.");
            }

            var hashes = await log.HashesAsync(
                request.Project,
                [new(revision - 1, revision), .. MerkleTree.InclusionPath(revision - 1, size)],
                cancellationToken
            );
            return new(revision, size, hashes[0], [.. hashes.Skip(1)]);
        }
    }
}
