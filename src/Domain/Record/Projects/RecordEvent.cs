namespace OccuHealth.Domain.Projects;

/// <summary>An event that is not a change to the study, and tells its own story in the history.</summary>
public abstract record RecordEvent : ProjectEvent
{
    /// <summary>What the history can be filtered by, such as "samples".</summary>
    public abstract string Subject();

    public abstract string Sentence();

    public virtual ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) => state;
}
