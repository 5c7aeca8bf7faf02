using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

public sealed record StudyStarted(string Name, Stage Stage) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Name = Name, Stage = Stage };

    public override IEnumerable<InputPath> Subjects() => [new("name"), new("stage")];
}

public sealed record StudyRenamed(string Name) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Name = Name };

    public override IEnumerable<InputPath> Subjects() => [new("name")];
}

public abstract record StageSet(Stage Stage) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Stage = Stage };

    public override IEnumerable<InputPath> Subjects() => [new("stage")];
}

public sealed record StageAdvanced(Stage Stage) : StageSet(Stage);

public sealed record StageReverted(Stage Stage) : StageSet(Stage);

public sealed record SubstanceAdded(string Id, Substance Value) : EntrySet<Substance>(Id, Value);

public sealed record SubstanceChanged(string Id, Substance Value) : EntrySet<Substance>(Id, Value);

public sealed record ExposureLimitRevised(string Id, Substance Value) : EntrySet<Substance>(Id, Value);

public sealed record SubstanceRemoved(string Id) : EntryRemoved<Substance>(Id);

public sealed record LimitListsChosen(ValueList<string>? Lists) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { LimitLists = Lists };

    public override IEnumerable<InputPath> Subjects() => [new("limitLists")];
}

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

public sealed record WindChanged(Wind? Wind) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Site = study.Site with { Wind = Wind } };

    public override IEnumerable<InputPath> Subjects() => [new("site", "wind")];
}

public sealed record ExposureSettingsChanged(ExposureSettings? Exposure) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Exposure = Exposure };

    public override IEnumerable<InputPath> Subjects() => [new("exposure")];
}

/// <summary>All of the site but its wind.</summary>
public sealed record SiteChanged(Site Site) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { Site = Site with { Wind = study.Site.Wind } };

    public override IEnumerable<InputPath> Subjects() => [new("site")];
}
