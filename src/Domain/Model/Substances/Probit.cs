using OccuHealth.Domain.Documents;

namespace OccuHealth.Domain.Enclosures;

/// <summary>The constants of Y = a + b ln(Cⁿ t), with t in minutes.</summary>
public sealed record Probit
{
    [Field("In Y = a + b ln(Cⁿ t), with t in minutes.", Min = -1000, Max = 1000)]
    public required double A { get; init; }

    [Field("The slope.", Min = 0.01, Max = 100)]
    public required double B { get; init; }

    [Field("The exponent of the concentration.", Min = 0.1, Max = 10)]
    public required double N { get; init; }

    [Field("The unit of C that the constants were published for; ppm unless given.", Choices = typeof(ProbitUnits))]
    public string? Unit { get; init; }
}

internal static class ProbitUnits
{
    public static IEnumerable<string> Names { get; } = ["ppm", "mg/m3", "mg/m³"];
}
