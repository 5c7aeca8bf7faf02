using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Audit;

/// <param name="Current">The verifier key of the key that signs now.</param>
/// <param name="Earlier">Those of other keys whose signatures are trusted.</param>
internal sealed record PublicKeys(string Current, IReadOnlyList<string> Earlier)
{
    public static PublicKeys Of(LogKeys keys) =>
        new(keys.Signer.Verifier.ToString(), [.. keys.Earlier.Select(key => key.ToString())]);
}

internal sealed record GetKeys() : UseCase<PublicKeys>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet("/keys", (ISender sender, CancellationToken cancel) => sender.Send(new GetKeys(), cancel))
            .WithSummary("The verifier keys of the logs, current and earlier");

    internal sealed class Handler(IKeyRing ring) : IRequestHandler<GetKeys, PublicKeys>
    {
        public Task<PublicKeys> Handle(GetKeys request, CancellationToken cancellationToken) =>
            Task.FromResult(PublicKeys.Of(ring.Keys));
    }
}
