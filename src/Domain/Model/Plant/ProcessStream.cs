using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

public enum Phase
{
    Gas,
    Liquid,
    TwoPhase,
    Solid,
}

public enum FluidService
{
    Gas,
    LightLiquid,
    HeavyLiquid,
    GasLightLiquid,
    GasHeavyLiquid,
}

public enum Basis
{
    Mass,
    Mole,
}

public enum Remainder
{
    Unassessed,
}

public sealed record ProcessStream
{
    [Field("The state of the stream in the pipe.")]
    public Phase? Phase { get; init; }

    [Field("The column of the emission tables. Worked out from phase and volatility unless stated.")]
    public FluidService? Service { get; init; }

    [Field("Per cent of each substance, totalling 100 ± 1.", Min = 0, Max = 101, Refers = "substances")]
    public Map<double>? Composition { get; init; }

    [Field("Whether the composition is in wt% (the default) or mol%.")]
    public Basis? Basis { get; init; }

    [Field("Says that the composition leaves the rest of the stream out on purpose.")]
    public Remainder? Remainder { get; init; }

    [Field("The major components, when their shares are not yet known.", Refers = "substances")]
    public ValueList<string>? Components { get; init; }
}
