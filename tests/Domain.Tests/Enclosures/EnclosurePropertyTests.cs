using CsCheck;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Enclosures;
using static System.FormattableString;

namespace OccuHealth.Domain.Tests.Enclosures;

public class EnclosurePropertyTests
{
    private const string Benzene = "boilingPoint: 80.1 C, diffusionVolume: 90.96, limit: 3.25 mg/m3, idlh: 500 ppm";
    private const double Foot = 0.3048;

    private static readonly Gen<double> Wide = Gen.Int[-400, 500].Select(power => Math.Pow(10, power / 100.0));

    private static readonly Gen<Case> Any = Gen.Select(
        Wide,
        Wide,
        Wide,
        Wide,
        Gen.Int[-200, 700].Select(tenths => tenths / 10.0),
        Gen.Double[0.01, 20],
        Gen.Enum<Correlation>(),
        (area, flow, volume, minutes, celsius, speed, correlation) =>
            new Case(area, flow, volume, minutes, celsius, speed, correlation)
    );

    [Fact]
    public void SI_and_US_units_give_one_answer() =>
        Any.ForAll(
            c =>
            {
                var us = Invariant(
                    $"poolArea: {c.Area / Foot / Foot} ft2, ventilation: {c.Flow * 60 / Math.Pow(Foot, 3)} cfm, volume: {c.Volume / Math.Pow(Foot, 3)} ft3, exposure: {c.Minutes / 60} h, temperature: {(c.Celsius * 1.8) + 32} F, airSpeed: {c.Speed * 60 / Foot} fpm, correlation: {c.Correlation.Name()}"
                );
                var first = Figures.All(PumpRoom.With(c.Text, Benzene).Assessed());
                var second = Figures.All(PumpRoom.With(us, Benzene).Assessed());

                Assert.Equal(first.Select(pair => pair.Path), second.Select(pair => pair.Path));
                Assert.All(first.Zip(second), pair =>
                    Assert.Equal(
                        pair.First.Figure.Value,
                        pair.Second.Figure.Value,
                        (1e-7 * Math.Abs(pair.First.Figure.Value)) + 1e-300
                    )
                );
            },
            cases: 60
        );

    [Fact]
    public void A_larger_or_warmer_pool_never_lowers_a_rate_and_more_air_never_raises_a_concentration() =>
        Gen.Select(Any, Gen.Double[1.001, 5])
            .ForAll(
                pair =>
                {
                    var (c, factor) = pair;
                    var before = c.Result;
                    var aired = (c with { Flow = c.Flow * factor }).Result;

                    Assert.True(
                        (c with { Area = c.Area * factor }).Result.EvaporationKgPerS.Value
                            > before.EvaporationKgPerS.Value
                    );
                    Assert.True(
                        (c with { Celsius = c.Celsius + factor }).Result.EvaporationKgPerS.Value
                            > before.EvaporationKgPerS.Value
                    );
                    Assert.True(aired.ConcentrationPpm.Value <= before.ConcentrationPpm.Value);
                    Assert.True(
                        aired.ConcentrationAtEndOfExposurePpm?.Value
                            <= before.ConcentrationAtEndOfExposurePpm?.Value * (1 + 1e-12)
                    );
                    Assert.True(aired.RisingProbit?.Value <= before.RisingProbit?.Value + 1e-7);
                },
                cases: 100
            );

    [Fact]
    public void Figures_are_finite_and_in_order_and_the_time_found_gives_its_probability() =>
        Any.ForAll(c =>
        {
            var result = c.Result;
            var series = result.Series;

            Assert.All(
                series
                    .ByTemperatureC.Concat(series.ByPoolAreaM2)
                    .Concat(series.ByVentilationM3PerS)
                    .Select(point => point.PoorMixingPpm)
                    .Concat(series.BuildUp.Select(point => point.ConcentrationPpm)),
                ppm => Assert.InRange(ppm, 0, 1e6)
            );
            Assert.InRange(
                result.ConcentrationPpm.Value,
                result.ConcentrationWithBackPressurePpm.Value.Value,
                result.SaturationPpm.Value.Value
            );
            Assert.InRange(result.RisingProbit.Value.Value, -1e4, result.Probit.Value.Value + 1e-7);
            if (result.RisingTimeToTargetMinutes is { } minutes)
            {
                Near.Equal(0.01, (c with { Minutes = minutes.Value }).Result.RisingFatalityProbability?.Value, 1e-6);
            }
            else
            {
                Assert.True((c with { Minutes = 1440 }).Result.RisingFatalityProbability?.Value < 0.01);
            }
        });

    private sealed record Case(
        double Area,
        double Flow,
        double Volume,
        double Minutes,
        double Celsius,
        double Speed,
        Correlation Correlation
    )
    {
        public string Text =>
            Invariant(
                $"poolArea: {Area} m2, ventilation: {Flow} m3/s, volume: {Volume} m3, exposure: {Minutes} min, temperature: {Celsius} C, airSpeed: {Speed} m/s, correlation: {Correlation.Name()}"
            );

        public EnclosureResult Result => PumpRoom.Result(Text, Benzene);
    }
}
