using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Domain.Statistics;

/// <summary>A one-way analysis of variance of the logarithms by worker, after BOHS and NVvA (2011).</summary>
/// <param name="Workers">How many are named.</param>
/// <param name="VarianceWithin">σw², from day to day.</param>
/// <param name="VarianceBetween">σb², from worker to worker.</param>
/// <param name="Share">σb²/(σb² + σw²).</param>
/// <param name="IndividualOverexposure">The chance that a worker's own 95th percentile is over the limit.</param>
public sealed record WorkerVariation(
    int Workers,
    double VarianceWithin,
    double VarianceBetween,
    double Share,
    double IndividualOverexposure
)
{
    internal const double MostShare = 0.2;
    private const double MostChance = 0.2;

    /// <summary>Individuals are tested only where the workers differ.</summary>
    public bool Complies => Share <= MostShare || IndividualOverexposure < MostChance;

    internal static WorkerVariation? Of(IReadOnlyList<Observation> observations, double limit, LognormalFit fit)
    {
        var workers = observations
            .Where(result => !string.IsNullOrEmpty(result.Worker))
            .GroupBy(result => result.Worker, result => ExpectedLog(result, fit))
            .Select(logs => (Logs: logs, Count: logs.Count(), Mean: logs.Average()))
            .ToList();
        double total = workers.Sum(worker => worker.Count);
        if (workers.Count < 2 || total == workers.Count)
        {
            return null;
        }

        var mean = workers.Sum(worker => worker.Count * worker.Mean) / total;
        var within =
            workers.Sum(worker => worker.Logs.Sum(log => Math.Pow(log - worker.Mean, 2))) / (total - workers.Count);
        var meanSquare = workers.Sum(worker => worker.Count * Math.Pow(worker.Mean - mean, 2)) / (workers.Count - 1);
        var usualCount = (total - (workers.Sum(worker => Math.Pow(worker.Count, 2)) / total)) / (workers.Count - 1);
        var between = Math.Max(0, (meanSquare - within) / usualCount);
        var margin = Math.Log(limit) - mean - (Gaussian.Z95 * Math.Sqrt(within));
        if (between == 0)
        {
            return new(workers.Count, within, 0, 0, margin < 0 ? 1 : 0);
        }

        return new(
            workers.Count,
            within,
            between,
            between / (between + within),
            Gaussian.Cdf(-margin / Math.Sqrt(between))
        );
    }

    /// <summary>For a censored result, the mean of the fitted normal distribution between its bounds.</summary>
    private static double ExpectedLog(Observation result, LognormalFit fit)
    {
        const double unbounded = 1000;
        double Score(double value) => (Math.Log(value) - fit.Mu) / fit.Sigma;

        if (result.Censoring is null)
        {
            return Math.Log(result.Value);
        }

        var bound = Score(result.Value);
        var (atLow, atHigh) =
            result.Censoring == Censoring.Above
                ? LogInterval.Densities(bound, bound + unbounded)
                : LogInterval.Densities(result.AtLeast is > 0 and { } least ? Score(least) : bound - unbounded, bound);
        return fit.Mu + (fit.Sigma * (atLow - atHigh));
    }
}
