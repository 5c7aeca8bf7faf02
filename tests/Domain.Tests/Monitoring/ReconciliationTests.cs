using MathNet.Numerics.Distributions;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Winds;

namespace OccuHealth.Domain.Tests.Monitoring;

public class ReconciliationTests
{
    private static readonly DateTimeOffset Start = new(2025, 1, 1, 8, 0, 0, TimeSpan.Zero);

    // Invented. 280 mg/s into 10 m × 7 m gives 4/v mg/m³.
    private static readonly ProjectState Plant = new("p")
    {
        Study = TestStudy.Read(
            "{name: A, stage: pid, substances: {a: {}}, declaredEmissions: {a: {rate: 280 mg/s}}, site: "
                + "{plotWidth: 10 m, wind: {speed: 4 m/s}, samplingPoints: {east: {bearing: 90}}}}"
        ),
    };

    [Fact]
    public void Bias_variance_and_factor_of_two_follow_their_definitions()
    {
        // Predicted over measured is 4, 1, 1 and 1/1.6.
        var result = Reconcile([At(0, 0.25, 4), At(1, 2, 2), At(2, 0.5, 8), At(3, 1.6, 4)]);

        var agreement = result.Stages["pid"].Agreement;
        Near.Equal(Math.Pow(2.5, 0.25), agreement.GeometricBias, 1e-9);
        Near.Equal(
            Math.Exp((Math.Pow(Math.Log(4), 2) + Math.Pow(Math.Log(1.6), 2)) / 4),
            agreement.GeometricVariance,
            1e-9
        );
        Assert.Equal(0.75, agreement.ShareWithinFactorOfTwo);
        Near.Equal(1.008 * (0.25 + 1 + 1 + 1.6) / 4, result.ImpliedEmission.RateKgPerH, 1e-9);
    }

    [Fact]
    public void A_sample_without_wind_takes_the_records_hours()
    {
        WindHour[] hours =
        [
            .. new (double Speed, double From)[] { (2, 270), (0.5, 270), (4, 90) }.Select(
                (wind, day) => new WindHour(Start.AddDays(day).UtcDateTime, wind.Speed, wind.From)
            ),
        ];

        var result = Reconcile(
            [.. Enumerable.Range(0, 4).Select(day => At(day, 1, null) with { Point = "east" })],
            new(hours)
        );

        Assert.Equal(["wind below 1 m/s", "not downwind"], result.LeftOut.Select(left => left.Reason));
        Assert.Equal((1, 1), (result.WindFrom["record"], result.WindFrom["design"]));
        Near.Equal(2, result.Stages["pid"].RatioAtSampledWind, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    public void The_implied_rates_interval_covers_the_true_one_and_a_steady_plant_is_rarely_flagged(
        double detectionLimit
    )
    {
        var random = new Random(8);
        Sample Draw(int day) =>
            LogNormal.Sample(random, -0.18, 0.6) is var value && value < detectionLimit
                ? At(day, detectionLimit, 4) with
                {
                    Censoring = Censoring.Below,
                }
                : At(day, value, 4);

        var results = Enumerable
            .Range(0, 400)
            .Select(_ => Reconcile([.. Enumerable.Range(0, 59).Select(Draw)]))
            .ToList();

        Assert.InRange(
            results.Count(result => result.ImpliedEmission is { LowKgPerH: < 1.008, HighKgPerH: > 1.008 }) / 400.0,
            0.92,
            0.98
        );
        Assert.InRange(results.Count(result => result.Periods.Any(period => period.Flags.Count > 0)) / 400.0, 0, 0.02);
    }

    private static Sample At(int day, double mgPerM3, double? wind) =>
        new()
        {
            Substance = "a",
            Kind = SampleKind.Area,
            Value = mgPerM3,
            Unit = "mg/m3",
            Start = Start.AddDays(day),
            End = Start.AddDays(day).AddHours(1),
            WindSpeedMPerS = wind,
        };

    private static SubstanceReconciliation Reconcile(Sample[] samples, WindSeries? wind = null) =>
        Reconciliation.Of(new(Plant, SampleLedger.Empty.Add(2, samples), wind), [Plant]).Substances["a"];
}
