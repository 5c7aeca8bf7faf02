using OccuHealth.Domain.Projects;

namespace OccuHealth.Domain.Monitoring;

/// <summary>
/// The link from a code to a person's name, which was kept outside the log, is gone. The samples stay.
/// </summary>
/// <param name="Worker">The code.</param>
public sealed record WorkerNameErased(string Worker) : RecordEvent
{
    public override string Subject() => "workers";

    public override string Sentence() => $"The name of worker {Worker} was erased";

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) => state;
}
