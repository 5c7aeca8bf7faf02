using MathNet.Numerics.RootFinding;

namespace OccuHealth.Domain.Statistics;

/// <summary>
/// Confidence limits from the noncentral t distribution: exact for a complete sample, approximate for a censored one.
/// </summary>
public static class ToleranceLimits
{
    // Beyond this normal score a tail area is too small for a double.
    private const double FarthestScore = 39;

    /// <summary>The logarithm of the 95th percentile's upper confidence limit.</summary>
    public static double LogUpper(LognormalFit fit, double confidence)
    {
        var like = Equivalent(fit);
        return like.Mean + like.Sd * Factor(confidence, like.Freedom, like.Size, Gaussian.Z95 + like.Shift);
    }

    /// <summary>
    /// A confidence limit of the arithmetic mean exp(μ + σ²/2), by the generalised pivot of Krishnamoorthy and Mathew
    /// (2003).
    /// It is close to Land's exact limit.
    /// </summary>
    /// <returns>Null if it is more than e^30 times the geometric mean.</returns>
    public static double? OfArithmeticMean(LognormalFit fit, double confidence)
    {
        var like = Equivalent(fit);
        double Excess(double log) =>
            MeanOverSpread(like.Freedom, like.Size * (1 + Math.Pow(like.Sd + like.Shift, 2)), w =>
            {
                var sigma = like.Sd / w;
                return Gaussian.Cdf(
                    (log - like.Mean - like.Shift * sigma - sigma * sigma / 2) * Math.Sqrt(like.Size) / sigma
                );
            }) - confidence;

        return Brent.TryFindRoot(Excess, fit.Mu - 30, fit.Mu + 30, 1e-9, 200, out var root) ? Math.Exp(root) : null;
    }

    public static Estimate Exceedance(LognormalFit fit, double limit)
    {
        var like = Equivalent(fit);
        var log = Math.Log(limit);
        var root = Math.Sqrt(like.Size);
        double Share(double level)
        {
            double Excess(double z) =>
                Cdf(root * (log - like.Mean) / like.Sd, like.Freedom, root * (z + like.Shift)) - level;
            if (Excess(FarthestScore) >= 0)
            {
                return 0;
            }

            if (Excess(-FarthestScore) <= 0)
            {
                return 1;
            }

            return Gaussian.Cdf(-Brent.FindRoot(Excess, -FarthestScore, FarthestScore, 1e-9, 200));
        }

        return new(Gaussian.Cdf((fit.Mu - log) / fit.Sigma), Share(0.05), Share(0.95));
    }

    /// <summary>t′(confidence; freedom, z√size)/√size.</summary>
    internal static double Factor(double confidence, double freedom, double size, double z)
    {
        var root = Math.Sqrt(size);
        return Math.Sinh(
            Brent.FindRoot(x => Cdf(root * Math.Sinh(x), freedom, root * z) - confidence, -15, 15, 1e-10, 200)
        );
    }

    // The complete sample whose mean and SD have the fit's covariance. Its mean, μ − Shift·σ, is uncorrelated with σ.
    private static (double Mean, double Sd, double Size, double Freedom, double Shift) Equivalent(LognormalFit fit)
    {
        if (fit.Censored == 0)
        {
            return (fit.Mu, fit.Sigma, fit.N, fit.N - 1, 0);
        }

        var variance = fit.Sigma * fit.Sigma;
        var ofSigma = fit.SigmaStandardError * fit.SigmaStandardError;
        var shift = fit.Covariance / ofSigma;
        var freedom = Math.Max(1, variance / (2 * ofSigma) - 1);
        var size = variance / (fit.MuStandardError * fit.MuStandardError - shift * fit.Covariance);
        return (fit.Mu - shift * fit.Sigma, fit.Sigma * Math.Sqrt(1 + 1 / freedom), size, freedom, shift);
    }

    // The mean of Φ(t·w − δ) over w = √(χ²/ν), by the trapezoid rule in ln w, with a step that resolves both factors.
    private static double Cdf(double t, double freedom, double delta) =>
        MeanOverSpread(freedom, delta * delta, w => Gaussian.Cdf(t * w - delta));

    private static double MeanOverSpread(double freedom, double squaredSteepness, Func<double, double> chance)
    {
        var step = 0.6 / Math.Sqrt(2 * freedom + squaredSteepness + 16);
        var sum = 0.0;
        var total = 0.0;
        for (var side = -1; side <= 1; side += 2)
        {
            for (var (u, weight) = (side * step / 2, 1.0); weight > 1e-11; u += side * step)
            {
                var w = Math.Exp(u);
                weight = Math.Exp(freedom * (u - (w * w - 1) / 2));
                sum += weight * chance(w);
                total += weight;
            }
        }

        return sum / total;
    }
}
