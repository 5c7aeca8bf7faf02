using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace OccuHealth.Domain.Statistics;

/// <summary>
/// The posterior of μ and σ by quadrature, under WebExpo's priors. Each slice of ln σ has its own grid of μ,
/// laid around that slice's peak, so the accuracy does not depend on the number of results.
/// </summary>
public sealed class Posterior
{
    private const double MuRange = 20,
        LogSigmaMean = -0.1744,
        LogSigmaPrecision = 2.5523;
    private const int Slices = 81,
        Nodes = 49;

    // A grid ends where the density has fallen to e^−16 of its peak.
    private const double Drop = 16;

    private readonly LogSample _sample;
    private readonly double _logLimit,
        _priorMean,
        _priorPrecision;
    private readonly (double Sigma, double Weight, TabulatedDensity Mu)[] _slices = new (
        double,
        double,
        TabulatedDensity
    )[Slices];
    private readonly TabulatedDensity _logSigma;

    private Posterior(LogSample sample, double limit, DesignPrior? prior)
    {
        _sample = sample;
        _logLimit = Math.Log(limit);
        (_priorMean, _priorPrecision) = prior is null
            ? (0, 0)
            : (Math.Log(prior.Predicted), Math.Pow(Gaussian.Z95 / Math.Log(prior.WidthFactor), 2));

        double Ridge(double logSigma) => Peak(Math.Exp(logSigma)).Height + LogSigmaPrior(logSigma);
        var best = Highest(Ridge, -26, 6, 0.1 / Math.Sqrt(sample.N));
        var top = Ridge(best);
        var stride = 1 / Math.Sqrt(sample.N);
        var from = Edge(Ridge, best, -stride, top);
        var to = Edge(Ridge, best, stride, top);
        var weights = new double[Slices];
        for (var i = 0; i < Slices; i++)
        {
            var logSigma = from + i * (to - from) / (Slices - 1);
            var (mu, height) = Slice(Math.Exp(logSigma));
            weights[i] = mu.Area * Math.Exp(height + LogSigmaPrior(logSigma) - top);
            _slices[i] = (Math.Exp(logSigma), weights[i], mu);
        }

        _logSigma = new(from, to, weights);
    }

    /// <summary>
    /// The assessment without a design prior; null with no measured result, or none that can be fitted.
    /// </summary>
    public static BayesianAssessment? Assess(IReadOnlyList<Observation> observations, double limit) =>
        LogSample.Of(observations) is { } sample ? Assess(sample, limit, null) : null;

    internal static BayesianAssessment? Assess(LogSample sample, double limit, DesignPrior? prior) =>
        (sample.Measured == 1 || sample.HasSpread) && Math.Abs(sample.Mean - Math.Log(limit)) < MuRange - 1
            ? new Posterior(sample, limit, prior).Summary(prior)
            : null;

    private BayesianAssessment Summary(DesignPrior? prior)
    {
        Estimate Percentile(double z) =>
            Quantiles(
                x => Below(x, z),
                _slices.Min(slice => slice.Mu.From + z * slice.Sigma),
                _slices.Max(slice => slice.Mu.To + z * slice.Sigma),
                Exp
            );
        double[] edges =
        [
            0,
            .. AihaRating.Fractions.Select(fraction => Below(_logLimit + Math.Log(fraction), Gaussian.Z95)),
            1,
        ];
        return new()
        {
            GeometricMean = Percentile(0),
            GeometricSd = Quantiles(_logSigma.Cdf, _logSigma.From, _logSigma.To, logSigma => Exp(Math.Exp(logSigma))),
            Percentile95 = Percentile(Gaussian.Z95),
            Exceedance = Quantiles(z => Below(_logLimit, -z), -39, 39, Gaussian.Cdf),
            OverexposureProbability = 1 - edges[^2],
            Bands =
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(band => new AihaBand(
                        band,
                        AihaRating.Of(band).Description,
                        Math.Max(0, edges[band + 1] - edges[band])
                    )),
            ],
            Prior = prior,
        };
    }

    /// <summary>The probability that μ + zσ is below x.</summary>
    private double Below(double x, double z)
    {
        var sum = 0.0;
        var total = 0.0;
        foreach (var (sigma, weight, mu) in _slices)
        {
            sum += weight * mu.Cdf(x - z * sigma);
            total += weight;
        }

        return sum / total;
    }

    private (TabulatedDensity Mu, double Height) Slice(double sigma)
    {
        var (mode, width, top) = Peak(sigma);
        double Height(double mu) => LogDensity(mu, sigma);
        var from = Math.Max(Edge(Height, mode, -3 * width, top), _logLimit - MuRange);
        var to = Math.Min(Edge(Height, mode, 3 * width, top), _logLimit + MuRange);
        var heights = new double[Nodes];
        for (var i = 0; i < Nodes; i++)
        {
            heights[i] = Math.Exp(Height(from + i * (to - from) / (Nodes - 1)) - top);
        }

        return (new(from, to, heights), top);
    }

    // The density is log-concave in μ, so Newton's method finds its one peak.
    private (double Mu, double Width, double Height) Peak(double sigma)
    {
        var mu = _sample.Mean;
        var width = 0.0;
        for (var round = 0; round < 50; round++)
        {
            var (slope, curvature) = _sample.AlongMu(mu, sigma);
            slope = slope + _priorPrecision * (_priorMean - mu);
            curvature = curvature + _priorPrecision;
            var previous = mu;
            mu = Math.Clamp(mu + slope / curvature, _logLimit - MuRange, _logLimit + MuRange);

            // A peak against the end of the prior's range falls away by its slope.
            width = 1 / Math.Sqrt(curvature + slope * slope);
            if (Math.Abs(mu - previous) < 0.01 * width)
            {
                break;
            }
        }

        return (mu, width, LogDensity(mu, sigma));
    }

    private double LogDensity(double mu, double sigma) =>
        _sample.LogLikelihood(mu, sigma) - _priorPrecision * (mu - _priorMean) * (mu - _priorMean) / 2;

    private static double LogSigmaPrior(double logSigma) =>
        -LogSigmaPrecision * (logSigma - LogSigmaMean) * (logSigma - LogSigmaMean) / 2;

    private static double Exp(double x) => Math.Min(Math.Exp(x), double.MaxValue);

    private static Estimate Quantiles(Func<double, double> cdf, double from, double to, Func<double, double> scale)
    {
        double At(double p) =>
            scale(
                cdf(from) >= p ? from
                : cdf(to) <= p ? to
                : from + (to - from) * Brent.FindRoot(t => cdf(from + (to - from) * t) - p, 0, 1, 1e-7, 200)
            );
        return new(At(0.5), At(0.05), At(0.95));
    }

    private static double Edge(Func<double, double> height, double peak, double stride, double top)
    {
        while (height(peak + stride) > top - Drop)
        {
            stride *= 1.25;
        }

        return peak + stride;
    }

    // Golden-section search.
    private static double Highest(Func<double, double> height, double from, double to, double tolerance)
    {
        var inner = from + (to - from) / Constants.GoldenRatio;
        var best = height(inner);
        while (Math.Abs(to - from) > tolerance)
        {
            var probe = from + (inner - from) / Constants.GoldenRatio;
            var value = height(probe);
            (from, to, inner, best) = value > best ? (from, inner, probe, value) : (to, probe, inner, best);
        }

        return inner;
    }
}
