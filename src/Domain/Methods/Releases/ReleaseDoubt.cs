namespace OccuHealth.Domain.Releases;

/// <summary>Why a release's figures may be too low. A criterion that they could fail is not evaluated.</summary>
/// <param name="Times">The factor on the index and the distances. Infinite where it has no bound.</param>
/// <param name="Why">Whole sentences, with the remedy.</param>
internal sealed record ReleaseDoubt(double Times, string Why);
