using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;

namespace OccuHealth.Domain.Studies;

/// <summary>DIPPR equation 101: ln(P/Pa) = a + b/T + c ln T + d T^e, with T in kelvin.</summary>
public sealed record VapourPressureCurve
{
    [Field("In ln(P/Pa) = a + b/T + c ln T + d T^e, with T in kelvin.", Min = -1e15)]
    public required double A { get; init; }

    [Field("The coefficient of 1/T.", Min = -1e15)]
    public required double B { get; init; }

    [Field("The coefficient of ln T.", Min = -1e15)]
    public double? C { get; init; }

    [Field("The coefficient of T^e.", Min = -1e15)]
    public double? D { get; init; }

    [Field("The exponent of the last term.", Min = 0, Max = 10)]
    public double? E { get; init; }

    [Field("The lowest temperature at which the equation holds.")]
    public required Quantity<Temperature> Lowest { get; init; }

    [Field("The highest temperature at which the equation holds.")]
    public required Quantity<Temperature> Highest { get; init; }

    /// <returns>Null outside the range in which the equation holds.</returns>
    public double? KPaAt(double kelvin)
    {
        var kPa =
            Math.Exp(A + (B / kelvin) + ((C ?? 0) * Math.Log(kelvin)) + ((D ?? 0) * Math.Pow(kelvin, E ?? 0))) / 1000;
        return kelvin >= Lowest.InBase && kelvin <= Highest.InBase && double.IsFinite(kPa) ? kPa : null;
    }
}
