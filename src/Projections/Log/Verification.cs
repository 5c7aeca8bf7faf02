namespace OccuHealth.Projections.Log;

public enum StoredPart
{
    Events,
    Leaves,
    Signatures,
    Figures,
    Files,
    ReadModels,
    KeptCheckpoint,
    Gates,
    Installation,
}

/// <param name="Revision">Absent when the fault cannot be pinned to one.</param>
/// <param name="Part">What is wrong.</param>
/// <param name="Message">How.</param>
public sealed record LogFault(int? Revision, StoredPart Part, string Message);

/// <summary>What a full check of one project's stored history found.</summary>
public sealed record Verification
{
    public bool Ok => Faults.Count == 0;

    public int? FirstBadRevision => Faults.Min(fault => fault.Revision);

    /// <summary>The number of the log's last leaf.</summary>
    public required int Revisions { get; init; }

    /// <summary>Every leaf up to this one is as a trusted key signed it.</summary>
    public required int SignedUpTo { get; init; }

    /// <summary>
    /// The history up to this revision is the one in the checkpoint that was sent. Absent without one, or when it does
    /// not match.
    /// </summary>
    public int? KeptCheckpointCovers { get; init; }

    /// <summary>The first fault that each check met, earliest revision first.</summary>
    public required IReadOnlyList<LogFault> Faults { get; init; }

    /// <summary>What an auditor should know, though it is no fault, such as a wrong clock.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
