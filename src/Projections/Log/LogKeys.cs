using OccuHealth.Domain.Audit;

namespace OccuHealth.Projections.Log;

/// <summary>
/// The key that signs now, and the earlier ones that are still believed. None of this comes from the database.
/// </summary>
public sealed record LogKeys(SignerKey Signer, IReadOnlyList<VerifierKey> Earlier)
{
    public bool Trust(SignedNote note) => note.IsSignedBy(Signer.Verifier) || Earlier.Any(note.IsSignedBy);
}

public interface IKeyRing
{
    LogKeys Keys { get; }
}
