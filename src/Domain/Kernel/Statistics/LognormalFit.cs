namespace OccuHealth.Domain.Statistics;

/// <summary>
/// μ and σ of the natural logarithms: the sample mean and SD, or with censored results their maximum likelihood
/// estimates.
/// </summary>
public sealed record LognormalFit(
    int N,
    int Censored,
    double Mu,
    double Sigma,
    double MuStandardError,
    double SigmaStandardError,
    double Covariance
)
{
    // A GSD over e^10 describes no concentration, and its mean would soon overflow.
    private const double WidestSigma = 10;

    public double GeometricMean => Math.Exp(Mu);

    public double GeometricSd => Math.Exp(Sigma);

    /// <summary>The mean of the fitted distribution, exp(μ + σ²/2).</summary>
    public double ArithmeticMean => Math.Exp(Mu + Sigma * Sigma / 2);

    /// <summary>Null unless every value is above zero and at least two measured results differ.</summary>
    public static LognormalFit? Of(IReadOnlyList<Observation> observations) =>
        LogSample.Of(observations) is { } sample ? Of(sample) : null;

    internal static LognormalFit? Of(LogSample sample)
    {
        if (!sample.HasSpread)
        {
            return null;
        }

        var n = sample.N;
        var sd = Math.Sqrt(sample.SumOfSquares / (sample.Measured - 1));
        var fit =
            sample.Measured == n
                ? new(n, 0, sample.Mean, sd, sd / Math.Sqrt(n), sd / Math.Sqrt(2.0 * (n - 1)), 0)
                : MostLikely(sample, sd);
        return fit is { Sigma: < WidestSigma } && double.IsFinite(fit.ArithmeticMean) ? fit : null;
    }

    // Newton's method in a = (μ − mean)/σ and b = 1/σ, in which the log-likelihood is concave (Olsen 1978).
    private static LognormalFit? MostLikely(LogSample sample, double sd)
    {
        var a = 0.0;
        var b = 1 / Math.Max(sd, 0.5);
        var m = sample.Measured;
        double Height(double atA, double atB) =>
            atB > 0 ? sample.LogLikelihood(sample.Mean + atA / atB, 1 / atB) : double.NegativeInfinity;
        for (var round = 0; round < 200; round++)
        {
            var ga = -m * a;
            var gb = m / b - b * sample.SumOfSquares;
            var aa = (double)m;
            var ab = 0.0;
            var bb = m / (b * b) + sample.SumOfSquares;
            foreach (var (at, side, count) in sample.Bounds)
            {
                var x = at - sample.Mean;
                var (slope, curvature) = Gaussian.LogCdfDerivatives(side * (b * x - a));
                ga = ga - count * side * slope;
                gb = gb + count * side * slope * x;
                aa = aa + count * curvature;
                ab = ab - count * curvature * x;
                bb = bb + count * curvature * x * x;
            }

            foreach (var (from, to, count) in sample.Intervals)
            {
                var (x, y) = (from - sample.Mean, to - sample.Mean);
                var (low, high) = (b * x - a, b * y - a);
                var (atLow, atHigh) = LogInterval.Densities(low, high);
                var alongA = atLow - atHigh;
                var alongB = atHigh * y - atLow * x;
                ga += count * alongA;
                gb += count * alongB;
                aa += count * (alongA * alongA + high * atHigh - low * atLow);
                ab += count * (alongA * alongB - high * atHigh * y + low * atLow * x);
                bb += count * (alongB * alongB + high * atHigh * y * y - low * atLow * x * x);
            }

            var determinant = aa * bb - ab * ab;
            var da = (bb * ga - ab * gb) / determinant;
            var db = (aa * gb - ab * ga) / determinant;
            var gain = da * ga + db * gb;
            if (gain < 1e-14)
            {
                // The inverse of the observed information, carried to μ and σ by the delta method.
                var vaa = bb / determinant;
                var vab = -ab / determinant;
                var vbb = aa / determinant;
                var s = 1 / b;
                return new(
                    sample.N,
                    sample.N - m,
                    sample.Mean + a * s,
                    s,
                    s * Math.Sqrt(vaa - 2 * a * s * vab + a * a * s * s * vbb),
                    s * s * Math.Sqrt(vbb),
                    s * s * s * (a * s * vbb - vab)
                );
            }

            var step = 1.0;
            var height = Height(a, b);
            while (gain > 1e-3 && step > 1e-12 && !(Height(a + step * da, b + step * db) >= height))
            {
                step /= 2;
            }

            a = a + step * da;
            b = b + step * db;
        }

        return null;
    }
}
