using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Domain.Statistics;

/// <summary>
/// All that the lognormal likelihood needs of the results, in natural logarithms, so that its cost does not grow with
/// their number.
/// </summary>
internal sealed record LogSample(int N, int Measured, double Mean, double SumOfSquares, LogSample.Bound[] Bounds)
{
    private const int Bins = 64;

    /// <summary>Results censored at one limit. Side is 1 for below and −1 for above.</summary>
    internal readonly record struct Bound(double At, int Side, double Count);

    /// <summary>Results that lie between two bounds.</summary>
    public LogInterval[] Intervals { get; private init; } = [];

    /// <summary>Null when a value has no logarithm.</summary>
    public static LogSample? Of(IReadOnlyList<Observation> observations)
    {
        var measured = 0;
        var mean = 0.0;
        var squares = 0.0;
        List<double> below = [],
            above = [];
        var intervals = new Dictionary<(double From, double To), int>();
        foreach (var observation in observations)
        {
            var (value, censoring) = observation;
            if (!(value > 0 && double.IsFinite(value)))
            {
                return null;
            }

            var log = Math.Log(value);
            if (censoring is null)
            {
                var step = log - mean;
                mean += step / ++measured;
                squares += step * (log - mean);
            }
            else if (censoring == Censoring.Below && observation.AtLeast is > 0 and { } least && least < value)
            {
                var bounds = (Math.Log(least), log);
                intervals[bounds] = intervals.GetValueOrDefault(bounds) + 1;
            }
            else
            {
                (censoring == Censoring.Below ? below : above).Add(log);
            }
        }

        return new(observations.Count, measured, mean, squares, [.. Gather(below, 1), .. Gather(above, -1)])
        {
            Intervals = [.. intervals.Select(same => new LogInterval(same.Key.From, same.Key.To, same.Value))],
        };
    }

    /// <summary>The measured results differ by more than rounding error.</summary>
    public bool HasSpread => SumOfSquares > 1e-20 * Measured;

    public double LogLikelihood(double mu, double sigma)
    {
        var total =
            -Measured * Math.Log(sigma) - (SumOfSquares + Measured * (Mean - mu) * (Mean - mu)) / (2 * sigma * sigma);
        foreach (var (at, side, count) in Bounds)
        {
            total += count * Gaussian.LogCdf(side * (at - mu) / sigma);
        }

        foreach (var (from, to, count) in Intervals)
        {
            total += count * LogInterval.LogChance((from - mu) / sigma, (to - mu) / sigma);
        }

        return total;
    }

    /// <summary>The log-likelihood's slope in μ, and the negative of its second derivative.</summary>
    public (double Slope, double Curvature) AlongMu(double mu, double sigma)
    {
        var slope = Measured * (Mean - mu) / sigma;
        var curvature = (double)Measured;
        foreach (var (at, side, count) in Bounds)
        {
            var term = Gaussian.LogCdfDerivatives(side * (at - mu) / sigma);
            slope -= count * side * term.Slope;
            curvature += count * term.Curvature;
        }

        foreach (var (from, to, count) in Intervals)
        {
            var (low, high) = ((from - mu) / sigma, (to - mu) / sigma);
            var (atLow, atHigh) = LogInterval.Densities(low, high);
            slope += count * (atLow - atHigh);
            curvature += count * (Math.Pow(atHigh - atLow, 2) + (high * atHigh) - (low * atLow));
        }

        return (slope / sigma, curvature / (sigma * sigma));
    }

    private static IEnumerable<Bound> Gather(List<double> limits, int side)
    {
        if (limits.Distinct().Take(2 * Bins + 1).Count() <= 2 * Bins)
        {
            return limits.CountBy(at => at).Select(group => new Bound(group.Key, side, group.Value));
        }

        // Each narrow bin of limits becomes two points with the bin's mean and variance.
        var least = limits.Min();
        var range = limits.Max() - limits.Min();
        return limits
            .GroupBy(at => (int)((at - least) / range * Bins))
            .SelectMany(
                IEnumerable<Bound> (bin) =>
                {
                    var mean = bin.Average();
                    var half = bin.Count() / 2.0;
                    var spread = Math.Sqrt(bin.Average(at => (at - mean) * (at - mean)));
                    return [new(mean - spread, side, half), new(mean + spread, side, half)];
                }
            );
    }
}
