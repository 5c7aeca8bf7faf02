using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Projects;

public sealed record ProjectArchived : RecordEvent
{
    public override string Subject() => "archive";

    public override string Sentence() => "Project archived";

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) =>
        state with
        {
            Archived = true,
        };
}

public sealed record ProjectRestored : RecordEvent
{
    public override string Subject() => "archive";

    public override string Sentence() => "Project restored from the archive";

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) =>
        state with
        {
            Archived = false,
        };
}

/// <summary>A project is never deleted. Archived, it can be read and verified, but not changed.</summary>
public static class Archive
{
    public static IReadOnlyList<ProjectEvent> Set(ProjectState state, bool archived) =>
        state.Archived == archived ? [] : [archived ? new ProjectArchived() : new ProjectRestored()];

    internal static void RequireWritable(ProjectState state, IReadOnlyList<ProjectEvent> events)
    {
        if (state.Archived && events is not [ProjectRestored or WorkerNameErased])
        {
            throw new ConflictException(
                $"The project '{state.Key}' is archived and read-only. An owner can restore it."
            );
        }
    }
}
