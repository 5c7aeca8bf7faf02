namespace OccuHealth.Service.Audit;

/// <summary>An RFC 3161 time stamp on a project's checkpoint, or the order for one.</summary>
/// <param name="Id">The project and the size.</param>
/// <param name="Project">Its key.</param>
/// <param name="Size">How many revisions the checkpoint covers.</param>
internal sealed record Timestamp(string Id, string Project, int Size)
{
    /// <summary>True until the authority has answered.</summary>
    public bool Waiting { get; init; } = true;

    /// <summary>What was stamped: the checkpoint's three lines, without a signature.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>The authority's whole reply, in DER.</summary>
    public byte[]? Reply { get; init; }

    /// <summary>The authority's time.</summary>
    public DateTimeOffset? Time { get; init; }

    public static Timestamp Order(string project, int size) =>
        new(FormattableString.Invariant($"{project}/{size}"), project, size);
}
