using CsCheck;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Domain.Tests.Monitoring;

/// <summary>But for AIHA's, all results here are invented.</summary>
public class PeerStatisticsTests
{
    private static readonly DateTimeOffset Morning = new(2025, 3, 3, 6, 0, 0, TimeSpan.Zero);

    /// <summary>
    /// Land's exact limits (1971), by numerical integration of his conditional t distribution, are 2.26 and 3.34.
    /// </summary>
    [Fact]
    public void The_arithmetic_mean_of_AIHA_s_results_has_limits_close_to_Land_s()
    {
        double[] results = [1.3, 1.8, 1.2, 4.5, 2, 2.1, 5.5, 2.2, 3, 2.4, 2.5, 2.5, 3.5, 2.8, 2.9];

        var statistics = ExposureStatistics.Of([.. results.Select(value => new Observation(value))], 5);

        Near.Equal(2.26, statistics.ArithmeticMeanLower.Value, 0.01);
        Near.Equal(3.34, statistics.ArithmeticMeanUpper.Value, 0.015);
    }

    [Theory]
    [InlineData(0.09, 36)]
    [InlineData(0.2, 24)]
    [InlineData(0.4, 18)]
    [InlineData(0.6, 12)]
    [InlineData(1.1, null)]
    public void A_compliant_group_is_measured_again_by_its_geometric_mean(double mean, int? months) =>
        Assert.Equal(
            months,
            ExposureStatistics
                .Of([.. Enumerable.Range(-3, 7).Select(step => new Observation(mean * Math.Pow(1.02, step)))], 1)
                .En689.NextMeasurementMonths
        );

    [Fact]
    public void A_narrow_interval_weighs_as_its_value_does() =>
        Gen.Double[0.01, 100]
            .ForAll(
                value =>
                {
                    Observation[] others = [new(0.5), new(2), new(4), new(0.3, Censoring.Below)];
                    var exact = ExposureStatistics.Of([.. others, new(value)], 10);
                    var between = ExposureStatistics.Of(
                        [.. others, new(value * 1.0001, Censoring.Below) { AtLeast = value / 1.0001 }],
                        10
                    );

                    Near.Equal(exact.Percentile95.Value, between.Percentile95.Value, 1e-4);
                    Near.Equal(exact.Bayesian.Percentile95.Value, between.Bayesian.Percentile95.Value, 5e-3);
                },
                cases: 20
            );

    [Fact]
    public void A_group_that_passes_as_a_whole_fails_for_its_most_exposed_workers()
    {
        // With 400 results EN 689 passes a 95th percentile just under the limit, and half of the variation is between
        // workers.
        var scores = Enumerable
            .Range(0, 20)
            .Select(rank => MathNet.Numerics.Distributions.Normal.InvCDF(0, 0.5, (rank + 0.5) / 20))
            .ToList();
        var samples =
            from worker in scores.Index()
            from day in scores.Index()
            select Reading(0.305 * Math.Exp(worker.Item + day.Item), Morning.AddDays(day.Index), 480) with
            {
                Worker = $"W{worker.Index}",
            };

        var group = Assess([.. samples], "limit: 1 ppm");
        var before = Assess([.. samples], "limit: 1 ppm", MethodRules.Find("1"));

        Assert.Equal(
            (En689Verdict.Compliant, En689Verdict.NonCompliant),
            (group.Statistics.En689.Verdict, group.Verdict)
        );
        Assert.Null(group.Statistics.En689.NextMeasurementMonths);
        Assert.Equal(En689Verdict.Compliant, before.Verdict);
    }

    [Fact]
    public void The_highest_running_mean_is_that_of_the_best_15_readings_in_a_row() =>
        Gen.Int[1, 9]
            .Array[15, 60]
            .ForAll(readings =>
            {
                var highest = Enumerable
                    .Range(0, readings.Length - 14)
                    .Max(first => readings.Skip(first).Take(15).Average());

                var check = Assess(
                    [.. readings.Select((value, minute) => Reading(value, Morning.AddMinutes(minute), 1))],
                    "shortTermLimit: 5.5 ppm"
                ).ShortTerm;

                Near.Equal(highest, check.Highest.Value, 1e-8);
                Assert.Equal(highest > 5.5 ? En689Verdict.NonCompliant : En689Verdict.Compliant, check.Verdict);
            });

    [Fact]
    public void Samples_without_times_survive_a_batch()
    {
        var timed = Reading(1, Morning, 60);
        Sample[] samples =
        [
            timed with
            {
                Timing = SampleTiming.Day,
                Shift = "501",
            },
            timed,
            Reading(2, default, 480) with
            {
                Timing = SampleTiming.Undated,
                Censoring = Censoring.Below,
                AtLeast = 1,
            },
        ];

        Assert.Equal(samples, SampleBatch.Read(SampleBatch.Write(samples)));
    }

    private static Sample Reading(double ppm, DateTimeOffset start, int minutes) =>
        new()
        {
            Substance = "benzene",
            Kind = SampleKind.Personal,
            Worker = "W1",
            Value = ppm,
            Unit = "ppm",
            Start = start,
            End = start.AddMinutes(minutes),
        };

    private static GroupCompliance Assess(List<Sample> samples, string limit, MethodRules rules = null)
    {
        var study = TestStudy.Example(TestStudy.DetailedPfd).Patched($"substances: {{benzene: {{{limit}}}}}");
        return Assert.Single(ComplianceAssessor.Groups(study, SampleLedger.Empty.Add(1, samples), new(), rules));
    }
}
