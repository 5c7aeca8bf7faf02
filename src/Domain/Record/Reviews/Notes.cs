using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Reviews;

/// <summary>A comment or a piece of evidence, as it is listed. Neither is kept in the project's state.</summary>
/// <param name="Id">The revision that recorded it.</param>
/// <param name="Revision">The revision that it is about.</param>
/// <param name="Author">Who recorded it.</param>
/// <param name="Time">When.</param>
/// <param name="Text">The comment, or what the evidence shows.</param>
public sealed record Note(int Id, int Revision, string Author, DateTimeOffset Time, string Text)
{
    public FileReference? File { get; init; }

    public string? Reference { get; init; }

    /// <summary>The revision that a new note is about: the latest unless one is named.</summary>
    public static int About(ProjectState state, int? revision) =>
        revision is < 1 || revision > state.Revision
            ? throw new InvalidInputException(
                "revision",
                $"The project has no revision {revision}; they run from 1 to {state.Revision}."
            )
            : revision ?? state.Revision;
}

public sealed record CommentAdded(int Revision, string Text) : RecordEvent
{
    public override string Subject() => "comments";

    public override string Sentence() => $"Comment on revision {Revision}: {Text}";

    public Note ToNote(RevisionRecorded closing) => new(closing.Revision, Revision, closing.Author, closing.Time, Text);
}

/// <summary>
/// A file, a reference such as a change request's number, or both. The revision's reason says what it shows.
/// </summary>
public sealed record EvidenceAttached(int Revision, FileReference? File, string? Reference) : RecordEvent
{
    public override string Subject() => "evidence";

    public override string Sentence() =>
        $"Evidence for revision {Revision}: {string.Join(", ", new[] { File?.Name, Reference }.OfType<string>())}";

    public override IEnumerable<FileReference> Files() => File is null ? [] : [File];

    public Note ToNote(RevisionRecorded closing) =>
        new(closing.Revision, Revision, closing.Author, closing.Time, closing.Reason)
        {
            File = File,
            Reference = Reference,
        };
}
