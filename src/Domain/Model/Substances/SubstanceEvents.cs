using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

public sealed record SubstanceAdded(string Id, Substance Value) : EntrySet<Substance>(Id, Value);

public sealed record SubstanceChanged(string Id, Substance Value) : EntrySet<Substance>(Id, Value);

public sealed record ExposureLimitRevised(string Id, Substance Value) : EntrySet<Substance>(Id, Value);

public sealed record SubstanceRemoved(string Id) : EntryRemoved<Substance>(Id);

public sealed record LimitListsChosen(ValueList<string>? Lists) : DesignEvent
{
    public override Study ApplyTo(Study study) => study with { LimitLists = Lists };

    public override IEnumerable<InputPath> Subjects() => [new("limitLists")];
}
