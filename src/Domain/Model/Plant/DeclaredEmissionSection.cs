using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

internal sealed class DeclaredEmissionSection : EntrySection<DeclaredEmission>
{
    public override string Key => "declaredEmissions";

    public override Map<DeclaredEmission> EntriesOf(Study study) => study.DeclaredEmissions;

    public override Study With(Study study, Map<DeclaredEmission> entries) =>
        study with
        {
            DeclaredEmissions = entries,
        };

    public override string? SourceOf(Study study, InputPath input) =>
        input.Segments is ["declaredEmissions", var id, "rate"] ? study.DeclaredEmissions[id].Source : null;

    protected override DesignEvent Added(string id, DeclaredEmission entry) => new EmissionDeclared(id, entry);

    protected override DesignEvent Changed(string id, DeclaredEmission before, DeclaredEmission after) =>
        new EmissionDeclared(id, after);

    protected override DesignEvent Removed(string id) => new DeclaredEmissionWithdrawn(id);
}
