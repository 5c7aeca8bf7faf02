using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Routes;

// Each of these is in the order of its penalties (Hassim and Edwards 2006, Tables 1 and 2).
public enum Transport
{
    Pipe,
    Bag,
    Drum,
    Vibration,
}

public enum ProcessMode
{
    Continuous,
    SemiBatch,
    Batch,
}

public enum Venting
{
    None,
    Scrubbed,
    AbovePlatform,
    AtPlatform,
}

public enum OtherActivity
{
    None,
    Agitation,
    SievingOrFiltering,
    SolidHandling,
    SizeReduction,
    Extrusion,
    OpenAirMixing,
}

public enum Degree
{
    Low,
    Medium,
    High,
}

public enum VolumeChange
{
    None,
    Low,
    Medium,
    High,
}

public enum MaterialState
{
    Gas,
    Liquid,
    Slurry,
    Granules,
    Powder,
}

public abstract record OperatingRange<T>
    where T : IDimension
{
    [Field("The bottom of the range.")]
    public required Quantity<T> From { get; init; }

    [Field("The top of the range.")]
    public required Quantity<T> To { get; init; }
}

public sealed record TemperatureRange : OperatingRange<Temperature>;

public sealed record PressureRange : OperatingRange<Pressure>;

public sealed record ReactionStep
{
    [Field("The state of the material, which also decides how it leaks.")]
    public required MaterialState State { get; init; }

    [Field("The operating temperature. By default the middle of 'temperatureRange'.")]
    public Quantity<Temperature>? Temperature { get; init; }

    [Field("Its top decides the temperature penalty.")]
    public TemperatureRange? TemperatureRange { get; init; }

    [Field("The absolute operating pressure. By default the middle of 'pressureRange'.")]
    public Quantity<Pressure>? Pressure { get; init; }

    [Field("Its top decides the pressure penalty.")]
    public PressureRange? PressureRange { get; init; }

    [Field("The outlet stream in weight per cent, by substance.", Max = 100)]
    public required Map<double> Composition { get; init; }

    [Field("The number of leak points of each type that has an average factor, such as {valve: 2, pump: 1}.", Min = 0)]
    public Map<int>? Equipment { get; init; }

    [Field("How the material is moved.")]
    public required Transport Transport { get; init; }

    [Field("The mode of the process.")]
    public required ProcessMode Mode { get; init; }

    [Field("Where the step vents or flares.")]
    public required Venting Venting { get; init; }

    [Field("Whether the step needs maintenance work.")]
    public required bool Maintenance { get; init; }

    [Field("Any other activities. Each counts once.")]
    public ValueList<OtherActivity>? Activities { get; init; }

    [Field("Low is up to 1 cP, medium up to 10 cP.")]
    public Degree? Viscosity { get; init; }

    [Field("Whether anything can precipitate.")]
    public bool? Precipitates { get; init; }

    [Field("Low is up to 1 in specific gravity, medium up to 1.5.")]
    public Degree? DensityDifference { get; init; }

    [Field("Whether anything is corrosive.")]
    public bool? Corrosive { get; init; }

    [Field("Low is under 25 %, medium up to 32 %.")]
    public required VolumeChange VolumeChange { get; init; }

    [Field("Whether anything is soluble.")]
    public bool? Soluble { get; init; }
}
