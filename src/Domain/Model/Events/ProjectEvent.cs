using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Projects;

/// <summary>
/// Something that happened in a project. Its class name and JSON are stored for good: add to them, never change them.
/// </summary>
public abstract record ProjectEvent
{
    public static IReadOnlyDictionary<string, Type> Types { get; } =
        typeof(ProjectEvent)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(ProjectEvent)) && !type.IsAbstract)
            .ToDictionary(type => type.Name);

    /// <summary>
    /// The files that the event cites. They are stored in its transaction, and a bundle carries them.
    /// </summary>
    public virtual IEnumerable<FileReference> Files() => [];

    /// <summary>The earlier revision that the event is bound to by its leaf hash, if any.</summary>
    public virtual LeafReference? BoundLeaf() => null;
}

/// <param name="Revision">The revision's number.</param>
/// <param name="LeafHash">Its RFC 6962 leaf hash, in base64.</param>
public sealed record LeafReference(int Revision, string LeafHash);

/// <summary>Closes a revision, and seals the headline figures that the design had then.</summary>
public sealed record RevisionRecorded(
    int Revision,
    string Author,
    DateTimeOffset Time,
    string Reason,
    string MethodVersion,
    Map<double> Figures
) : ProjectEvent
{
    /// <summary>
    /// Stored with the revision itself, so that a retry is known even when the commit's answer was lost.
    /// </summary>
    public Idempotency? Idempotency { get; init; }
}

/// <param name="Key">The sender's name for the request.</param>
/// <param name="Request">A hash of the request, to notice a key that is used for another.</param>
public sealed record Idempotency(string Key, string Request);

/// <summary>One transaction on a project's stream.</summary>
public sealed record Revision(IReadOnlyList<ProjectEvent> Events, RevisionRecorded Closing)
{
    public int Number => Closing.Revision;
}
