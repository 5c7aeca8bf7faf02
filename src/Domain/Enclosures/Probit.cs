using OccuHealth.Domain.Documents;

namespace OccuHealth.Domain.Enclosures;

public enum ProbitUnit { Ppm, MgPerM3 }

/// <summary>The constants of Y = a + b·ln(∫Cⁿ dt), with t in minutes.</summary>
public sealed record Probit
{
    [Field("The intercept.", Min = -1000, Max = 1000)]
    public required double A { get; init; }

    [Field("The slope.", Max = 100)]
    public required double B { get; init; }

    [Field("The exponent of the concentration.", Max = 10)]
    public required double N { get; init; }

    [Field("The unit of concentration that the constants were fitted in; ppm unless given.")]
    public ProbitUnit? Unit { get; init; }
}
