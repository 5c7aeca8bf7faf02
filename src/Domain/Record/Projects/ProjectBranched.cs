namespace OccuHealth.Domain.Projects;

/// <summary>The project began as an alternative to another's design.</summary>
/// <param name="Project">That project's key.</param>
/// <param name="Revision">Its revision.</param>
/// <param name="LeafHash">That revision's leaf hash in that project's log, in base64.</param>
public sealed record ProjectBranched(string Project, int Revision, string LeafHash) : RecordEvent
{
    public override string Subject() => "branches";

    public override string Sentence() => $"started from revision {Revision} of {Project}";

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) =>
        state with
        {
            BranchedFrom = this,
        };
}
