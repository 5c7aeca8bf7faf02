using OccuHealth.Domain.Documents;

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
