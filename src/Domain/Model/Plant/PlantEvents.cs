using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

public sealed record StreamAdded(string Id, ProcessStream Value) : EntrySet<ProcessStream>(Id, Value);

public sealed record StreamChanged(string Id, ProcessStream Value) : EntrySet<ProcessStream>(Id, Value);

public sealed record StreamCompositionChanged(string Id, ProcessStream Value) : EntrySet<ProcessStream>(Id, Value);

public sealed record StreamRemoved(string Id) : EntryRemoved<ProcessStream>(Id);

public sealed record UnitAdded(string Id, ProcessUnit Value) : EntrySet<ProcessUnit>(Id, Value);

public sealed record UnitChanged(string Id, ProcessUnit Value) : EntrySet<ProcessUnit>(Id, Value);

public sealed record UnitRemoved(string Id) : EntryRemoved<ProcessUnit>(Id);

public sealed record LeakSourceAdded(string Id, LeakSource Value) : EntrySet<LeakSource>(Id, Value);

public sealed record LeakSourceChanged(string Id, LeakSource Value) : EntrySet<LeakSource>(Id, Value);

public sealed record LeakSourceRemoved(string Id) : EntryRemoved<LeakSource>(Id);

/// <summary>Many leak sources at once, as a drawing brings them. One row stores far faster than one each.</summary>
public sealed record LeakSourcesRecounted(Map<LeakSource> Set, ValueList<string> Removed) : DesignEvent
{
    public override Study ApplyTo(Study study) =>
        study with
        {
            LeakSources = study.LeakSources.RemoveAll(Removed).SetAll(Set),
        };

    public override IEnumerable<InputPath> Subjects() =>
        Set.Keys.Concat(Removed).Select(id => new InputPath("leakSources", id));
}

public sealed record EmissionDeclared(string Id, DeclaredEmission Value) : EntrySet<DeclaredEmission>(Id, Value);

public sealed record DeclaredEmissionWithdrawn(string Id) : EntryRemoved<DeclaredEmission>(Id);
