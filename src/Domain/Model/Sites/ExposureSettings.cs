using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;

namespace OccuHealth.Domain.Studies;

/// <summary>The worker whose intake is estimated, and the risk that is accepted.</summary>
public sealed record ExposureSettings
{
    [Field("The air breathed in one shift; 10 m³ unless given.", Max = 100)]
    public Quantity<Volume>? AirPerShift { get; init; }

    [Field("Shifts worked in a year; 204 unless given.", Max = 366)]
    public double? ShiftsPerYear { get; init; }

    [Field("The worker's body weight; 70 kg unless given.", Min = 20, Max = 300)]
    public Quantity<Mass>? BodyWeight { get; init; }

    [Field("The cancer risk accepted over a working life; 0.0001 unless given.", Max = 0.1)]
    public double? CancerRiskBenchmark { get; init; }

    [Field("Lighter winds count as this one in long-run averages; 0.5 m/s unless given.", Min = 0.05, Max = 2)]
    public Quantity<Speed>? LeastWindSpeed { get; init; }

    [Field(
        "The years of exposure, which scale the cancer risk by years / 70. A whole life of 70 unless given.",
        Min = 1,
        Max = 70
    )]
    public double? WorkingYears { get; init; }
}
