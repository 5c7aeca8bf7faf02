using MathNet.Numerics;

namespace OccuHealth.Domain.Statistics;

/// <summary>
/// Results whose logarithms lie between two bounds. Each adds ln(Φ(high) − Φ(low)) to the log-likelihood.
/// </summary>
internal readonly record struct LogInterval(double From, double To, double Count)
{
    public static double LogChance(double low, double high)
    {
        // Φ is accurate in its lower tail only, and the chance is the same in the mirror image.
        var (from, to) = low > 0 ? (-high, -low) : (low, high);
        var upTo = Gaussian.LogCdf(to);
        return upTo + Math.Log(Math.Max(1 - Math.Exp(Gaussian.LogCdf(from) - upTo), 1e-300));
    }

    /// <summary>The normal density at each bound, over the chance of the interval.</summary>
    public static (double AtLow, double AtHigh) Densities(double low, double high)
    {
        var scale = LogChance(low, high) + Constants.LogSqrt2Pi;
        return (Math.Exp((-low * low / 2) - scale), Math.Exp((-high * high / 2) - scale));
    }
}
