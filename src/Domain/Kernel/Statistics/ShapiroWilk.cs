using MathNet.Numerics;
using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Domain.Statistics;

/// <summary>The Shapiro-Wilk test of the logarithms, by Royston's algorithm AS R94 (1995).</summary>
internal static class ShapiroWilk
{
    private const int Most = 5000;

    public static FitTest? Test(IReadOnlyList<Observation> all, LognormalFit fit)
    {
        var n = Math.Min(all.Count, Most);
        var chosen = Enumerable
            .Range(0, n)
            .Select(index => all[(int)((long)index * all.Count / n)])
            .OrderBy(result => result.Value)
            .ThenBy(result => result.Censoring)
            .ToList();
        var measured = chosen.Where(result => result.Censoring is null).ToList();
        if (measured.Count < 3 || measured[0].Value == measured[^1].Value)
        {
            return null;
        }

        // Randomised quantile residuals (Dunn and Smyth 1996), seeded so that the answer repeats. No estimate uses
        // these draws.
        var random = new Random(1);
        double Score(Observation result)
        {
            var z = (Math.Log(result.Value) - fit.Mu) / fit.Sigma;
            var side = result.Censoring == Censoring.Above ? -1 : 1;
            if (result is { Censoring: Censoring.Below, AtLeast: > 0 and { } least })
            {
                var from = Gaussian.Cdf((Math.Log(least) - fit.Mu) / fit.Sigma);
                return Gaussian.Quantile(
                    Math.Clamp(from + random.NextDouble() * (Gaussian.Cdf(z) - from), 1e-300, 1 - 1e-15)
                );
            }

            return result.Censoring is null
                ? z
                : side * Gaussian.Quantile(Math.Clamp(random.NextDouble() * Gaussian.Cdf(side * z), 1e-300, 1 - 1e-15));
        }

        var w = Statistic([.. chosen.Select(Score).Order()]);
        var method =
            "Shapiro-Wilk"
            + (n < all.Count ? " on 5,000 evenly spaced results" : "")
            + (measured.Count < n ? ", with censored results drawn from the fit" : "");
        return new(method, w, PValue(w, n));
    }

    private static double Statistic(double[] sorted)
    {
        var n = sorted.Length;
        var weights = Enumerable.Range(1, n).Select(rank => Gaussian.Quantile((rank - 0.375) / (n + 0.25))).ToArray();
        if (n > 3)
        {
            var squares = weights.Sum(m => m * m);
            var u = 1 / Math.Sqrt(n);
            var ends = n > 5 ? 2 : 1;
            double[] last =
            [
                weights[^1] / Math.Sqrt(squares)
                    + Polynomial.Evaluate(u, 0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
                weights[^2] / Math.Sqrt(squares)
                    + Polynomial.Evaluate(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
            ];
            var scale = Math.Sqrt(
                (squares - 2 * weights.Take(ends).Sum(m => m * m)) / (1 - 2 * last.Take(ends).Sum(a => a * a))
            );
            for (var end = 0; end < ends; end++)
            {
                weights[end] = -last[end] * scale;
                weights[n - 1 - end] = last[end] * scale;
            }
        }

        return Math.Min(1, Math.Pow(MathNet.Numerics.Statistics.Correlation.Pearson(weights, sorted), 2));
    }

    private static double PValue(double w, int n)
    {
        if (n == 3)
        {
            return Math.Clamp(6 / Math.PI * (Math.Asin(Math.Sqrt(w)) - Math.PI / 3), 0, 1);
        }

        var y = Math.Log(Math.Max(1 - w, 1e-300));
        var log = Math.Log(n);
        if (n > 11)
        {
            return Gaussian.Cdf(
                (Polynomial.Evaluate(log, -1.5861, -0.31082, -0.083751, 0.0038915) - y)
                    / Math.Exp(Polynomial.Evaluate(log, -0.4803, -0.082676, 0.0030302))
            );
        }

        var gamma = -2.273 + 0.459 * n;
        return y >= gamma
            ? 0
            : Gaussian.Cdf(
                (Polynomial.Evaluate(n, 0.5440, -0.39978, 0.025054, -0.0006714) + Math.Log(gamma - y))
                    / Math.Exp(Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322))
            );
    }
}
