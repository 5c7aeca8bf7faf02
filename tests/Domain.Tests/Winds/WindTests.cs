using CsCheck;
using OccuHealth.Domain.Explanations;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Winds;

namespace OccuHealth.Domain.Tests.Winds;

public sealed class WindTests
{
    private static readonly DateTime Start = new(2021, 1, 1);

    // Expected values from mpmath.
    [Theory]
    [InlineData(FitMethod.MaximumLikelihood, 2.023545018, 4.520248351)]
    [InlineData(FitMethod.Regression, 1.801083245, 4.572655113)]
    public void Fits_the_speeds_above_zero(FitMethod method, double shape, double scale)
    {
        var fit = WeibullFit.Of([0, 1.2, 2.5, 2.5, 3.1, 4, 4.4, 5.9, 8.3], method);

        Near.Equal(shape, fit.Shape, 1e-7);
        Near.Equal(scale, fit.ScaleMPerS, 1e-7);
    }

    [Fact]
    public void Both_methods_recover_a_distribution_from_its_quantiles() =>
        Gen.Select(Gen.Double[1, 4], Gen.Double[1, 9], Gen.Enum<FitMethod>())
            .ForAll(
                drawn =>
                {
                    var fit = WeibullFit.Of(Quantiles(2000, drawn.Item1, drawn.Item2), drawn.Item3);
                    Near.Equal(drawn.Item1, fit.Shape, 0.005);
                    Near.Equal(drawn.Item2, fit.ScaleMPerS, 0.005);
                    Assert.InRange(fit.LargestGap, 0, 0.002);
                },
                20
            );

    [Fact]
    public void Rounding_is_no_poor_fit_but_two_winds_are()
    {
        Assert.InRange(
            WeibullFit
                .Of(Quantiles(2000, 2, 5).Select(speed => Math.Round(speed)), FitMethod.MaximumLikelihood)
                .LargestGap,
            0,
            0.03
        );
        Assert.InRange(
            WeibullFit
                .Of([.. Quantiles(1000, 5, 1), .. Quantiles(1000, 9, 10)], FitMethod.MaximumLikelihood)
                .LargestGap,
            0.1,
            1
        );
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 3)]
    [InlineData(3, 3.001)]
    public void A_steady_wind_is_refused(double first, double second) =>
        Assert.Throws<InvalidInputException>(() => WeibullFit.Of([first, second], FitMethod.MaximumLikelihood));

    [Fact]
    public void An_hour_has_the_mean_speed_and_the_direction_of_its_vectors()
    {
        var means = new HourlyMeans();
        means.Add(Start.AddHours(1), 2, 90);
        means.Add(Start, 3, 350);
        means.Add(Start.AddHours(1), 2, 270);
        means.Add(Start, 3, 10);
        means.Add(Start, 6, 990);

        Assert.All([-999, 99.9, double.NaN], speed => Assert.False(means.Add(Start.AddHours(2), speed, 10)));
        Assert.Equal([new(Start, 4, 0), new(Start.AddHours(1), 2, null)], means.Hours());
    }

    [Fact]
    public void Every_hour_is_calm_or_in_the_histogram()
    {
        var statistics = WindStatistics.Of(
            [new(Start, 0, null), new(Start, 0.5, 350), new(Start, 2, 14), new(Start, 2.9, 270)],
            FitMethod.MaximumLikelihood
        );

        Assert.Equal((0.25, 1.35), (statistics.CalmFraction, statistics.MeanSpeedMPerS));
        Assert.Equal([1, 0, 2], statistics.Histogram);
        Assert.Equal([2, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0], statistics.Rose!);
    }

    [Fact]
    public void A_stored_series_gives_the_hours_of_a_sample()
    {
        WindHour[] hours = [new(Start, 1.5, 20), new(Start.AddHours(1), 0, null), new(Start.AddHours(3), 4.25, 310.5)];
        var series = WindSeries.FromFile(new WindSeries(hours).ToFile());
        var three = new DateTimeOffset(2021, 1, 1, 3, 0, 0, TimeSpan.FromHours(2));

        Assert.Equal(hours, series.Hours);
        Assert.Equal([hours[1]], series.During(three, three));
        Assert.Equal(hours[..2], series.During(three.AddMinutes(-1), three.AddHours(2)));
        Assert.Empty(series.During(three.AddHours(1), three.AddHours(2)));
    }

    [Theory]
    [InlineData(8760, false)]
    [InlineData(8500, true)]
    public void Under_a_year_earns_a_finding(int hours, bool found) =>
        Assert.Equal(found, Fitted(hours).FindingCodes().Contains("wind-record-short"));

    [Fact]
    public void The_file_is_the_source_until_the_wind_is_edited()
    {
        static IEnumerable<string?> Sources(Explanation step) => step.Steps.SelectMany(Sources).Append(step.Source);
        static int Citations(Study study) =>
            Sources(Explainer.Explain(study, "air.windSpeedMPerS"))
                .Count(source => source?.StartsWith("mast.csv", StringComparison.Ordinal) == true);
        var study = Fitted(8760);
        var edited = study.Patched("site: {wind: {weibull: {scale: 9 m/s}}}");

        Assert.Equal(study, TestStudy.Read(System.Text.Json.JsonSerializer.Serialize(study, DomainJson.Options)));
        Assert.Equal((3, 0), (Citations(study), Citations(edited)));
        Assert.Contains("wind-record-not-used", edited.FindingCodes());
    }

    private static IEnumerable<double> Quantiles(int count, double shape, double scale) =>
        Enumerable.Range(0, count).Select(index => scale * Math.Pow(-Math.Log(1 - ((index + 0.5) / count)), 1 / shape));

    private static Study Fitted(int hours)
    {
        var record = WindStatistics
            .Of(
                [.. Quantiles(hours, 2, 4).Select((speed, index) => new WindHour(Start.AddHours(index), speed, 200))],
                FitMethod.MaximumLikelihood
            )
            .ToRecord(FileReference.Of([1], "mast.csv"), "plain table");
        var study = TestStudy.Example(TestStudy.SimplePfd);
        return study with
        {
            Site = study.Site with
            {
                Wind = new()
                {
                    Weibull = record.Weibull,
                    CalmFraction = record.CalmFraction,
                    Record = record,
                },
            },
        };
    }
}
