using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;

namespace OccuHealth.Domain.Studies;

/// <summary>
/// A change to the study. It holds every input that it brings, so that a replay consults nothing else.
/// </summary>
public abstract record DesignEvent : ProjectEvent
{
    public abstract Study ApplyTo(Study study);

    /// <summary>The entries or sections that the event touches.</summary>
    public abstract IEnumerable<InputPath> Subjects();
}

public abstract record EntrySet<T>(string Id, T Value) : DesignEvent
    where T : notnull
{
    public override Study ApplyTo(Study study) =>
        EntrySection<T>.Instance.With(study, EntrySection<T>.Instance.EntriesOf(study).Set(Id, Value));

    public override IEnumerable<InputPath> Subjects() => [new(EntrySection<T>.Instance.Key, Id)];
}

public abstract record EntryRemoved<T>(string Id) : DesignEvent
    where T : notnull
{
    public override Study ApplyTo(Study study) =>
        EntrySection<T>.Instance.With(study, EntrySection<T>.Instance.EntriesOf(study).Remove(Id));

    public override IEnumerable<InputPath> Subjects() => [new(EntrySection<T>.Instance.Key, Id)];
}
