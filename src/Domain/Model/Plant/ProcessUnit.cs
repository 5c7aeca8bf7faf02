using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;

namespace OccuHealth.Domain.Studies;

public enum ProcessModule
{
    Absorber,
    Stripper,
    Flash,
    Extractor,
    IonExchanger,
    StirredReactor,
    TubularReactor,
    Distillation,
    Compressor,
    Other,
}

public enum SourceCount
{
    Complete,
}

public sealed record ProcessUnit
{
    [Field("The standard module that the unit is most like. 'other' has no published rates or floor area.")]
    public required ProcessModule Module { get; init; }

    [Field("How many identical units this stands for; 1 unless given. Its leak sources are those of one.")]
    public int? Count { get; init; }

    [Field("True for a column or stripper under vacuum.")]
    public bool? Vacuum { get; init; }

    [Field("The stream that enters.", Refers = "streams")]
    public string? Feed { get; init; }

    [Field("A second stream that enters, such as a solvent.", Refers = "streams")]
    public string? Feed2 { get; init; }

    [Field("The overhead, or the only outlet.", Refers = "streams")]
    public string? Outlet { get; init; }

    [Field("The bottoms.", Refers = "streams")]
    public string? Outlet2 { get; init; }

    [Field("The floor area of one unit, in place of the module's.")]
    public Quantity<Area>? Area { get; init; }

    [Field("'complete' says that every leak source of the unit is listed, so that none of its module rates is kept.")]
    public SourceCount? Counted { get; init; }

    public (string Port, string? Stream)[] Ports() =>
        [("feed", Feed), ("feed2", Feed2), ("outlet", Outlet), ("outlet2", Outlet2)];
}
