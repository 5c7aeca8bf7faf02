using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Monitoring;

/// <summary>Samples stay out of the project's state, which only notes when they last changed.</summary>
public abstract record SampleEvent : RecordEvent
{
    public override string Subject() => "samples";

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) =>
        state with
        {
            SampleRevision = revision.Revision,
        };

    /// <param name="ledger">The samples before this event.</param>
    /// <param name="revision">The event's revision. At most one of its events adds samples.</param>
    /// <param name="file">Gives the content of a file that the event cites.</param>
    public abstract SampleLedger ApplyTo(SampleLedger ledger, int revision, Func<FileReference, byte[]> file);

    private protected static ProjectState Amending(ProjectState state, RevisionRecorded revision) =>
        state with
        {
            SampleRevision = revision.Revision,
            Gates = state.Gates with { Leanings = state.Gates.Leanings.WithAmendment(revision) },
        };
}

public sealed record SamplesRecorded(ValueList<Sample> Samples) : SampleEvent
{
    public override string Sentence() =>
        Samples is [var only]
            ? $"{only.Kind.Name()} sample of {only.Substance} recorded: {only.Reading()}"
            : $"{Wording.Count(Samples.Count, "sample")} of "
                + $"{Wording.Some(Samples.Select(sample => sample.Substance).Distinct())} recorded";

    public override SampleLedger ApplyTo(SampleLedger ledger, int revision, Func<FileReference, byte[]> file) =>
        ledger.Add(revision, Samples);
}
