using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Imports;

/// <summary>Says which file a revision's other events were read from, and how.</summary>
/// <param name="Kind">What it was read as, such as "wind".</param>
/// <param name="File">Its name and SHA-256.</param>
/// <param name="Kept">False when only the hash is recorded, because the file must not be stored for good.</param>
/// <param name="Options">What the user stated about it.</param>
public sealed record FileImported(string Kind, FileReference File, bool Kept, Map<string> Options) : RecordEvent
{
    /// <summary>
    /// A JSON object from the changed inputs' paths, their keys joined by tabs, to their cells or tags in the file.
    /// </summary>
    public FileReference? Places { get; init; }

    public override string Subject() => "imports";

    public override string Sentence() => $"{File.Name} imported ({Kind})";

    public override IEnumerable<FileReference> Files() => new[] { Kept ? File : null, Places }.OfType<FileReference>();
}
