using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Audit;

/// <param name="Size">The number of revisions that it covers.</param>
/// <param name="Note">The C2SP signed note.</param>
/// <param name="Key">The verifier key of its signer.</param>
internal sealed record SignedCheckpoint(int Size, string Note, string Key);

/// <summary>The tree head at a revision, signed with today's key.</summary>
internal sealed record GetCheckpoint(string Project, RevisionChoice Revision = default)
    : ProjectUseCase<SignedCheckpoint>(Project, Access.Read),
        IEndpoint
{
    public const string MediaType = "text/plain; charset=utf-8";

    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/checkpoint",
                async (string key, string? revision, string? at, ISender sender, CancellationToken cancel) =>
                    Results.Text(
                        (await sender.Send(new GetCheckpoint(key, RevisionChoice.Parse(revision, at)), cancel)).Note,
                        MediaType
                    )
            )
            .Produces<string>(contentType: "text/plain")
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("The log's signed tree head, to keep elsewhere");

    internal sealed class Handler(ProjectReader reader, ProjectLog log, IKeyRing ring)
        : IRequestHandler<GetCheckpoint, SignedCheckpoint>
    {
        public async Task<SignedCheckpoint> Handle(GetCheckpoint request, CancellationToken cancellationToken)
        {
            var size = (await reader.FindAsync(request.Project, request.Revision, cancellationToken)).Revision;
            var checkpoint = await log.CheckpointAsync(request.Project, size, cancellationToken);
            var signer = ring.Keys.Signer;
            return new(size, checkpoint.Sign(signer), signer.Verifier.ToString());
        }
    }
}
