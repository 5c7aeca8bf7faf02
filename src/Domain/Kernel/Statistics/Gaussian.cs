using MathNet.Numerics;

namespace OccuHealth.Domain.Statistics;

/// <summary>The standard normal distribution, accurate far into its lower tail.</summary>
internal static class Gaussian
{
    public const double Z95 = 1.6448536269514722;

    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2);

    public static double Quantile(double p) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p);

    // Below −30, the asymptotic series of Abramowitz and Stegun 26.2.12.
    public static double LogCdf(double z) =>
        z > -30 ? Math.Log(Cdf(z)) : LogPdf(z) - Math.Log(-z) + Math.Log(1 - (1 - 3 / (z * z)) / (z * z));

    /// <summary>The first derivative of ln Φ, and the negative of its second.</summary>
    public static (double Slope, double Curvature) LogCdfDerivatives(double z)
    {
        if (z < -30)
        {
            return (-z - 1 / z + 2 / (z * z * z), 1 - 1 / (z * z));
        }

        var slope = Math.Exp(LogPdf(z)) / Cdf(z);
        return (slope, slope * (slope + z));
    }

    private static double LogPdf(double z) => -0.5 * z * z - Constants.LogSqrt2Pi;
}
