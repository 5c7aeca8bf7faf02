using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Monitoring;

public sealed record SampleCorrected(string Id, Sample Before, Sample After) : SampleEvent
{
    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) => Amending(state, revision);

    public override string Sentence() =>
        $"sample {Id} of {After.Substance} "
        + $"corrected{(Before.Reading() == After.Reading() ? "" : $": {Before.Reading()} → {After.Reading()}")}";

    public override SampleLedger ApplyTo(SampleLedger ledger, int revision, Func<FileReference, byte[]> file) =>
        ledger.Amend(Id, revision, amendment => amendment with { Sample = After });
}

public abstract record SampleUseChanged(ValueList<string> Ids) : SampleEvent
{
    public override string Sentence() =>
        $"{(Ids.Count == 1 ? "sample" : "samples")} {Wording.Some(Ids)} "
        + $"{(this is SamplesExcluded ? "excluded" : "reinstated")}";

    public override SampleLedger ApplyTo(SampleLedger ledger, int revision, Func<FileReference, byte[]> file) =>
        Ids.Aggregate(ledger, (current, id) =>
            current.Amend(id, revision, amendment => amendment with { Excluded = this is SamplesExcluded })
        );
}

public sealed record SamplesExcluded(ValueList<string> Ids) : SampleUseChanged(Ids)
{
    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) => Amending(state, revision);
}

public sealed record SamplesReinstated(ValueList<string> Ids) : SampleUseChanged(Ids);
