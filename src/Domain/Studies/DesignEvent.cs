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
        Section<T>.Instance.Set(study, Section<T>.Instance.Get(study).Set(Id, Value));

    public override IEnumerable<InputPath> Subjects() => [new(Section<T>.Instance.Name, Id)];
}

public abstract record EntryRemoved<T>(string Id) : DesignEvent
    where T : notnull
{
    public override Study ApplyTo(Study study) =>
        Section<T>.Instance.Set(study, Section<T>.Instance.Get(study).Remove(Id));

    public override IEnumerable<InputPath> Subjects() => [new(Section<T>.Instance.Name, Id)];
}
