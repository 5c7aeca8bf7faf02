using MathNet.Numerics.Distributions;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Benchmarks;

/// <summary>
/// Quadrature against a random-walk Metropolis sampler of the same posterior. The larger set is invented.
/// </summary>
internal sealed class BayesianBenchmark : IBenchmark
{
    private const double Limit = 100,
        Z95 = 1.6448536269514722;

    public async Task RunAsync()
    {
        double[] nine = [24.7, 64.1, 13.8, 43.7, 19.9, 133, 32.1, 15, 53.7];
        var many = LogNormal.Samples(new Random(1), 3, 1).Take(283).Order().ToArray();
        await CompareAsync("9 results", [.. nine.Select(value => new Observation(value))]);
        await CompareAsync(
            "283 results with 43 censored",
            [.. many.Select((value, rank) => rank < 43 ? new(many[43], Censoring.Below) : new Observation(value))]
        );
    }

    private static async Task CompareAsync(string name, Observation[] results)
    {
        var exact = Figures(Posterior.Assess(results, Limit));
        var sampled = Metropolis(results, 10_000_000);
        var seconds = await Measure.SecondsAsync(
            15,
            () =>
            {
                Posterior.Assess(results, Limit);
            },
            () =>
            {
                Metropolis(results, 100_000);
            }
        );
        Report.Ratio(
            $"A 100,000-draw Metropolis sampler, against the Bayesian assessment of {name}",
            seconds[1],
            seconds[0],
            atLeast: 5
        );
        Report.Size(
            "Largest difference from 10,000,000 draws",
            100 * exact.Zip(sampled, (a, b) => Math.Abs(a / b - 1)).Max(),
            "%",
            0.5
        );
    }

    private static double[] Figures(BayesianAssessment result) =>
        [
            result.GeometricMean.Value,
            result.GeometricSd.Value,
            result.Percentile95.Value,
            result.Percentile95.Lower,
            result.Percentile95.Upper,
            result.OverexposureProbability,
        ];

    private static double[] Metropolis(Observation[] results, int draws)
    {
        var logs = results
            .Where(result => result.Censoring is null)
            .Select(result => Math.Log(result.Value / Limit))
            .ToArray();
        var floors = results
            .Where(result => result.Censoring is not null)
            .CountBy(result => Math.Log(result.Value / Limit))
            .ToArray();
        double Height(double mu, double logSigma)
        {
            var sigma = Math.Exp(logSigma);
            var squares = 0.0;
            foreach (var log in logs)
            {
                squares += (log - mu) * (log - mu);
            }

            var total =
                -2.5523 * (logSigma + 0.1744) * (logSigma + 0.1744) / 2
                - logs.Length * logSigma
                - squares / (2 * sigma * sigma);
            foreach (var (floor, count) in floors)
            {
                total += count * Math.Log(Normal.CDF(mu, sigma, floor));
            }

            return Math.Abs(mu) < 20 ? total : double.NegativeInfinity;
        }

        var random = new Random(1);
        var stride = 5 / Math.Sqrt(results.Length);
        var mus = new double[draws];
        var sigmas = new double[draws];
        var tops = new double[draws];
        var at = (Mu: logs.Average(), LogSigma: 0.0, Height: Height(logs.Average(), 0));
        for (var draw = -1000; draw < draws; draw++)
        {
            var mu = at.Mu + stride * (random.NextDouble() - 0.5);
            var logSigma = at.LogSigma + stride * (random.NextDouble() - 0.5);
            var height = Height(mu, logSigma);
            at = Math.Log(random.NextDouble()) < height - at.Height ? (mu, logSigma, height) : at;
            if (draw >= 0)
            {
                mus[draw] = at.Mu;
                sigmas[draw] = Math.Exp(at.LogSigma);
                tops[draw] = at.Mu + Z95 * sigmas[draw];
            }
        }

        static double At(double[] values, double p) =>
            Math.Exp(MathNet.Numerics.Statistics.ArrayStatistics.QuantileInplace(values, p));
        return
        [
            Limit * At(mus, 0.5),
            At(sigmas, 0.5),
            Limit * At(tops, 0.5),
            Limit * At(tops, 0.05),
            Limit * At(tops, 0.95),
            tops.Count(top => top > 0) / (double)draws,
        ];
    }
}
