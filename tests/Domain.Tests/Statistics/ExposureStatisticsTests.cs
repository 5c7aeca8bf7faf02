using System.Globalization;
using System.Text.Json;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Domain.Tests.Statistics;

public sealed class ExposureStatisticsTests
{
    private const string Nine = "24.7 64.1 13.8 43.7 19.9 133 32.1 15 53.7";

    [Fact]
    public void AIHA_example_gives_the_figures_of_STAND()
    {
        var rows = Rows("stand_aihand.csv");
        var result = ExposureStatistics.Of([.. rows.Select(row => Parse(row[2]))], 5);
        Assert.Equal(2.479127, result.GeometricMean!.Value, 1e-6);
        Assert.Equal(1.502408, result.GeometricSd!.Value, 1e-6);
        Assert.Equal(4.842716, result.Percentile95!.Value, 1e-5);
        Assert.Equal(7.045903, result.UpperToleranceLimit!.Value, 1e-5);
        Assert.Equal(0.04241, result.Exceedance!.Value, 1e-5);
        Assert.Equal(0.00857, result.Exceedance.Lower, 1e-5);
        Assert.Equal(0.15283, result.Exceedance.Upper, 1e-5);
        Assert.Equal(3, result.Aiha!.Category);

        var censored = LognormalFit.Of([.. rows.Select(row => Parse((row[1] == "0" ? "<" : "") + row[0]))])!;
        Assert.Equal(0.92490, censored.Mu, 5e-5);
        Assert.Equal(0.36981, censored.Sigma, 5e-5);
    }

    [Fact]
    public void Manganese_gives_the_fit_of_EnvStats_and_its_mirror_image()
    {
        var results = Rows("epa2009-ex15-1-manganese.csv").Select(row => Parse(row[2].Trim('"'))).ToList();
        var fit = LognormalFit.Of(results)!;
        var mirror = LognormalFit.Of([
            .. results.Select(result => new Observation(
                1 / result.Value,
                result.Censoring is null ? null : Censoring.Above
            )),
        ])!;
        Assert.Equal(2.215905, fit.Mu, 1e-6);
        Assert.Equal(1.356291, fit.Sigma, 1e-6);
        Assert.Equal(-2.215905, mirror.Mu, 1e-6);
        Assert.Equal(1.356291, mirror.Sigma, 1e-6);
    }

    [Theory, InlineData(6, 2.187), InlineData(10, 2.005), InlineData(30, 1.820)]
    public void Thresholds_are_those_of_EN_689(int n, double expected) =>
        Assert.Equal(expected, Of(string.Join(' ', Enumerable.Range(1, n))).En689.Ut!.Value, 5e-4);

    [Fact]
    public void Bayesian_example_gives_its_check_values()
    {
        var result = Of(Nine).Bayesian!;
        Assert.Equal(34.3, result.GeometricMean.Value, 0.1);
        Assert.Equal(2.18, result.GeometricSd.Value, 0.005);
        Assert.Equal(122.7, result.Percentile95.Value, 0.1);
        Assert.Equal(72.5, result.Percentile95.Lower, 0.1);
        Assert.Equal(300, result.Percentile95.Upper, 0.5);
        Assert.Equal(0.711, result.OverexposureProbability, 0.001);
        Assert.Equal(1, result.Bands.Sum(band => band.Probability), 1e-9);
    }

    // Expected values are from a dense rectangular grid in Python.
    [
        Theory,
        InlineData("30", 0.51815),
        InlineData("30 <5 <5 <5 <5 <5", 0.11677),
        InlineData("10 20 <3 >50 >50", 0.91648)
    ]
    public void Sparse_censored_results_agree_with_a_dense_grid(string results, double expected) =>
        Assert.Equal(expected, Of(results).Bayesian!.OverexposureProbability, 2e-4);

    [Fact]
    public void A_narrow_prior_fixes_the_geometric_mean_and_leaves_the_plain_result()
    {
        var result = ExposureStatistics.Of([.. Nine.Split(' ').Select(Parse)], 100, new(20, 1.001));
        Assert.Equal(20, result.BayesianWithPrior!.GeometricMean.Value, 1e-3);
        Assert.Equal(20.02, result.BayesianWithPrior.GeometricMean.Upper, 1e-3);
        Assert.Equal(Of(Nine).Bayesian, result.Bayesian);
    }

    [Theory]
    [InlineData("", "undecided", "Too few")]
    [InlineData("1", "undecided", "Too few")]
    [InlineData("1 2", "undecided", "Too few")]
    [InlineData("1 200", "non-compliant", "over the limit")]
    [InlineData("1 2 9.9", "compliant", "10 %")]
    [InlineData("1 2 10", "undecided", "10 %")]
    [InlineData("1 2 <10", "compliant", "10 %")]
    [InlineData("1 2 <500", "undecided", "detection limit")]
    [InlineData("1 2 >3", "undecided", "10 %")]
    [InlineData("1 2 >100", "non-compliant", "over the limit")]
    [InlineData("1 2 100", "undecided", "10 %")]
    [InlineData("1 2 3 14", "compliant", "15 %")]
    [InlineData("1 2 3 4 19", "compliant", "20 %")]
    [InlineData("25 25 25 25 25 25", "undecided", "equal")]
    [InlineData("<1 <1 <1 <2 <2 <30", "undecided", "censored")]
    [InlineData("<1 <1 <1 <2 <2 3", "compliant", "under 20 %")]
    [InlineData("<1 <1 <1 <2 <2 30", "undecided", "too few")]
    [InlineData("0 1 2 3 4 5", "undecided", "above zero")]
    [InlineData("1 2 3 4 5 6", "compliant", "70 %")]
    [InlineData("5 5 5 5 5 5.000001", "compliant", "70 %")]
    [InlineData(Nine, "non-compliant", "70 %")]
    public void Verdicts_give_their_reasons(string results, string verdict, string reason)
    {
        var en689 = JsonSerializer.SerializeToElement(Of(results), DomainJson.Options).GetProperty("en689");
        Assert.Equal(verdict, en689.GetProperty("verdict").GetString());
        Assert.Contains(reason, en689.GetProperty("reason").GetString());
    }

    [Fact]
    public void Shapiro_Wilk_agrees_with_R()
    {
        // shapiro.test(mtcars$mpg): W = 0.94756, p = 0.1229.
        var mpg =
            "21 21 22.8 21.4 18.7 18.1 14.3 24.4 22.8 19.2 17.8 16.4 17.3 15.2 10.4 10.4 14.7 32.4 "
            + "30.4 33.9 21.5 15.5 15.2 13.3 19.2 27.3 26 30.4 15.8 19.7 15 21.4";
        var test = ExposureStatistics
            .Of([.. mpg.Split(' ').Select(text => new Observation(Math.Exp(Parse(text).Value / 10)))], 100)
            .FitTest!;
        Assert.Equal(0.94756, test.Statistic, 1e-5);
        Assert.Equal(0.1229, test.PValue, 1e-4);
    }

    [Fact]
    public void Plot_ranks_censored_results_without_drawing_them() =>
        Assert.Equal([1.625 / 4.25, 2.625 / 4.25], Of("<1 1 2 >2").Plot.Select(point => point.Probability), (a, b) =>
            Math.Abs(a - b) < 1e-12
        );

    private static ExposureStatistics Of(string results) =>
        ExposureStatistics.Of([.. results.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Parse)], 100);

    private static Observation Parse(string text) =>
        new(
            double.Parse(text.TrimStart('<', '>'), CultureInfo.InvariantCulture),
            text[0] switch
            {
                '<' => Censoring.Below,
                '>' => Censoring.Above,
                _ => null,
            }
        );

    private static string[][] Rows(string file) =>
        [.. File.ReadLines(Repository.PublicData($"monitoring/{file}")).Skip(1).Select(line => line.Split(','))];
}
