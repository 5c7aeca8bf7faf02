using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Projections.Log;

/// <summary>One row of the log.</summary>
/// <param name="Revision">From 1.</param>
/// <param name="LastEvent">The position of the revision's closing event in its stream.</param>
/// <param name="Bytes">The canonical JSON.</param>
/// <param name="Hashes">The leaf's hash, then those of the subtrees that end at it, level by level.</param>
/// <param name="Note">The checkpoint that was signed when the leaf was appended.</param>
/// <param name="Signer">The verifier key that the row claims. It serves to word a fault, and is never trusted.</param>
public sealed record StoredLeaf(int Revision, long LastEvent, byte[] Bytes, byte[] Hashes, string Note, string Signer)
{
    /// <returns>Null when the stored text is no longer a checkpoint.</returns>
    internal static (SignedNote Note, Checkpoint Checkpoint)? ParseNote(string text)
    {
        try
        {
            var note = SignedNote.Parse(text);
            return (note, Checkpoint.Parse(note));
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
