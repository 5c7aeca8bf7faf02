using System.Text.Json;
using MathNet.Numerics.Distributions;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Domain.Tests.Statistics;

public sealed class SimulationTests
{
    private const double Z95 = 1.6448536;

    [Theory, InlineData(6, 0), InlineData(20, 0), InlineData(10, 0.3), InlineData(20, 0.5), InlineData(50, 0.7)]
    public void Confidence_limits_cover_at_their_stated_rate(int n, double censored)
    {
        var random = new Random(n);
        var fits = Enumerable
            .Range(0, 1000)
            .Select(_ => LognormalFit.Of(Draw(random, n, 0, 1, censored)))
            .OfType<LognormalFit>()
            .ToList();
        var tolerance = fits.Average(fit => ToleranceLimits.LogUpper(fit, 0.95) >= Z95 ? 1.0 : 0);
        var exceedance = fits.Average(fit =>
            ToleranceLimits.Exceedance(fit, Math.Exp(Z95)) is { Lower: <= 0.05, Upper: >= 0.05 } ? 1.0 : 0
        );
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Coverage of {n}, {censored} censored: UTL {tolerance:0.000}, exceedance {exceedance:0.000}"
        );

        // With non-detects the limits are approximate, and may err on the wide side.
        Assert.InRange(tolerance, 0.93, censored == 0 ? 0.97 : 0.99);
        Assert.InRange(exceedance, 0.87, 0.935);
    }

    [Theory, InlineData(0), InlineData(0.4)]
    public void Credible_intervals_cover_at_their_stated_rate(double censored)
    {
        var random = new Random(2);
        var covered = Enumerable
            .Range(0, 400)
            .Average(_ =>
            {
                var sigma = Math.Exp(Normal.Sample(random, -0.1744, 1 / Math.Sqrt(2.5523)));
                var interval = Posterior.Assess(Draw(random, 12, 0, sigma, censored), 1)!.Percentile95;
                return Math.Log(interval.Lower) <= Z95 * sigma && Z95 * sigma <= Math.Log(interval.Upper) ? 1.0 : 0;
            });
        Assert.InRange(covered, 0.86, 0.94);
    }

    [Fact]
    public void Many_results_with_their_own_detection_limits_recover_the_truth()
    {
        var random = new Random(3);
        var results = Enumerable
            .Range(0, 1_000_000)
            .Select(_ => (Value: LogNormal.Sample(random, 0, 1), Floor: 0.2 + random.NextDouble()))
            .Select(draw => draw.Value < draw.Floor ? new(draw.Floor, Censoring.Below) : new Observation(draw.Value))
            .ToList();
        var result = ExposureStatistics.Of(results, 5);
        Assert.Equal(Math.Exp(Z95), result.Percentile95!.Value, 0.04);
        Assert.Equal(result.Percentile95.Value, result.Bayesian!.Percentile95.Value, 1e-3);
        Assert.Equal(result.UpperToleranceLimit!.Value, result.Bayesian.Percentile95.Upper, 1e-3);
        Assert.Equal(200, result.Plot.Count);
        Assert.Equal(result.Plot[100].Fitted, result.Plot[100].Value, 0.01);
    }

    [Fact]
    public void Odd_results_give_finite_ordered_figures()
    {
        var random = new Random(4);
        for (var round = 0; round < 300; round++)
        {
            var mu = Normal.Sample(random, 0, 6);
            var sigma = Math.Exp(Normal.Sample(random, -1, 2)) % 8;
            var results = Draw(random, random.Next(1, 14), mu, sigma, 0)
                .Select(result =>
                    result with
                    {
                        Censoring = random.Next(5) switch
                        {
                            0 => Censoring.Below,
                            1 => Censoring.Above,
                            _ => null,
                        },
                    }
                );
            var result = ExposureStatistics.Of(
                [.. results],
                1,
                new(LogNormal.Sample(random, 0, 5), 1.5 + 10 * random.NextDouble())
            );
            Assert.DoesNotContain("NaN", JsonSerializer.Serialize(result, DomainJson.Options));
            Assert.All(
                new[]
                {
                    result.Bayesian?.Percentile95,
                    result.Bayesian?.Exceedance,
                    result.BayesianWithPrior?.GeometricMean,
                }.OfType<Estimate>(),
                estimate => Assert.InRange(estimate.Value, estimate.Lower, estimate.Upper)
            );
        }
    }

    private static List<Observation> Draw(Random random, int n, double mu, double sigma, double censored)
    {
        var floor = censored == 0 ? 0 : LogNormal.InvCDF(mu, sigma, censored);
        return
        [
            .. LogNormal
                .Samples(random, mu, sigma)
                .Take(n)
                .Select(value => value < floor ? new(floor, Censoring.Below) : new Observation(value)),
        ];
    }
}
