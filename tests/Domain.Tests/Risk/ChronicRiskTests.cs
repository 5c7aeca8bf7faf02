using CsCheck;
using OccuHealth.Domain.Explanations;
using OccuHealth.Domain.Risk;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Tests.Risk;

/// <summary>Expected values are from Hassim and Hurme (2010) unless a test says otherwise.</summary>
public class ChronicRiskTests
{
    // Table 5. The paper does not list its limits, and with the examples' assumed ones it reproduces to 6 %, or to its
    // last digit.
    [Theory]
    [InlineData("c2-mp", 0.05, 2)]
    [InlineData("c2-pa", 0.48, 293)]
    [InlineData("c3", 0.67, 623)]
    [InlineData("i-c4", 0.13, 14)]
    [InlineData("tba", 0.12, 12)]
    [InlineData("ach", 0.35, 142)]
    public void Critical_wind_speeds_and_hours_are_those_of_table_5(string route, double speed, double hours)
    {
        var mixture = TestStudy.Example($"mma/{route}.yaml").Assessed().Mixture;

        Near.Equal(speed, mixture.CriticalWindSpeedMPerS.Value, 0.03);
        Assert.Equal(hours, mixture.HoursPerYearOverLimit.Value.Value, Math.Max(0.5, 0.06 * hours));
    }

    [Theory]
    [InlineData(3.25, 0.029, 0.043, 0.013, 7.5e-4)]
    [InlineData(0.37, 0.045, 0.028, 0.075, 1.3e-4)]
    [InlineData(12, 0.026, 0.048, 0.004, 25e-4)]
    public void The_two_benchmarks_compare_as_in_table_6(
        double limit,
        double slope,
        double concentration,
        double quotient,
        double risk
    )
    {
        var result = Plant($"limit: {limit} mg/m3, slopeFactor: {slope}, carcinogen: true").Assessed().Substances["a"];

        Near.Equal(concentration, result.ConcentrationAtRiskBenchmarkMgPerM3?.Value, 0.025);
        Near.Equal(quotient, result.HazardQuotientAtRiskBenchmark?.Value, 0.025);
        Near.Equal(risk, result.CancerRiskAtQuotientBenchmark?.Value, 0.025);
        Assert.Equal(StricterBenchmark.CancerRisk, result.StricterBenchmark);
    }

    [Fact]
    public void Formaldehyde_has_the_papers_intake_and_risk()
    {
        var formaldehyde = TestStudy.Example("mma/c2-pa.yaml").Assessed().Substances["formaldehyde"];

        Near.Equal(0.0053, formaldehyde.DailyIntakeMgPerKgDay?.Value, 0.01);
        Near.Equal(2.4e-4, formaldehyde.CancerRiskAtMeanWind?.Value, 0.02);

        // The separate implementation's values; the paper has 1.1 mg/kg, 98.7 % and 87 % (see docs/methods.md).
        Near.Equal(1.9, formaldehyde.AnnualIntakeMgPerKg?.Value, 0.02);
        Near.Equal(0.996, formaldehyde.ShareOfYearOverRiskBenchmark?.Value);
        Near.Equal(0.94, formaldehyde.ShareOfYearOverBenchmark?.Value, 0.005);
    }

    // The mean wind times the mean of 1/max(v, 0.5), by mpmath's quadrature of the Weibull density with a scale of 3
    // m/s.
    [Theory]
    [InlineData(0.7, 0, 3.3663731)]
    [InlineData(1, 0.1, 2.3994563)]
    [InlineData(2, 0.1, 1.6318178)]
    public void The_long_run_risk_holds_for_any_shape_and_with_calms(double shape, double calm, double factor)
    {
        var result = Plant("slopeFactor: 1", $"weibull: {{shape: {shape}, scale: 3 m/s}}, calmFraction: {calm}")
            .Assessed()
            .Substances["a"];

        Near.Equal(factor, (result.CancerRisk / result.CancerRiskAtMeanWind)?.Value, 1e-6);
    }

    // The plant gives 1 mg/m³, so the hazard quotient is one over the limit.
    [Theory]
    [InlineData("R36/38", 101, 0, "insignificant")]
    [InlineData("H302+H312", 1.5, 3, "small")]
    [InlineData("R11, R48/23/24", 0.9, 4, "significant")]
    [InlineData("H225, H350i, H319", 11, 1, "moderate")]
    [InlineData("R45", 5, 2, "significant")]
    [InlineData("h360FD", 0.5, 4, "unbearable")]
    [InlineData("H225", 5, 2, null)]
    public void Ratings_and_classes_follow_tables_1_and_2(string codes, double limit, int rating, string? fioh)
    {
        var result = Plant($"limit: {limit} mg/m3, hazardCodes: [{codes}]").Assessed().Substances["a"];

        Assert.Equal((rating, fioh), ((int)result.AihaRating.Value.Value, result.FiohClass));
    }

    [Fact]
    public void A_mistyped_hazard_code_is_refused() =>
        Assert.Equal(
            "substances.a.hazardCodes",
            Assert.Single(TestStudy.Faults(() => Plant("hazardCodes: [H35O]"))).Path
        );

    [Fact]
    public void A_unit_risk_and_a_reference_concentration_stand_in_for_doses()
    {
        var result = Plant("unitRisk: 1e-5, referenceConcentration: 30 ug/m3").Assessed().Substances["a"];

        // A shift's 10 m³ on 204 days, against 20 m³ on 365.
        var exposed = 10 * 204 / (20 * 365.0);
        Near.Equal(1000 * 1e-5 * exposed, result.CancerRisk?.Value, 1e-9);
        Near.Equal(exposed / 0.03, result.IntakeHazardQuotient?.Value, 1e-9);
    }

    [Fact]
    public void Shares_fill_the_year_and_agree_with_hours_and_percentiles() =>
        Gen.Select(Gen.Double[0.5, 6], Gen.Double[0, 0.2], Gen.Double[0.2, 50])
            .ForAll(given =>
            {
                var study = Plant(
                    $"limit: {given.Item3:F3} mg/m3, hazardCodes: [R40]",
                    $"weibull: {{shape: {given.Item1:F3}, scale: 3 m/s}}, calmFraction: {given.Item2:F3}"
                );
                var result = study.Assessed().Substances["a"];
                var atPercentile = study
                    .Patched(
                        $"substances: {{a: {{limit: {result.Year["p75"].ConcentrationMgPerM3.Value.Value:R} mg/m3}}}}"
                    )
                    .Assessed()
                    .Mixture;

                Near.Equal(1, result.AihaShares.Values.Sum(share => share.Value), 1e-9);
                Near.Equal(1, result.FiohShares.Values.Sum(share => share.Value), 1e-9);
                Near.Equal(8760 * result.AihaShares["rating4"].Value, result.HoursPerYearOverLimit?.Value, 1e-7);
                Near.Equal(8760 * 0.25, atPercentile.HoursPerYearOverLimit?.Value, 1e-7);
            });

    [Fact]
    public void The_hours_over_the_limit_are_explained_down_to_the_wind() =>
        Assert.Contains(
            Explainer.Explain(TestStudy.Example("mma/c3.yaml"), "mixture.hoursPerYearOverLimit").Flatten(),
            step => step.Input == "site.wind.weibull.shape"
        );

    private static Study Plant(string substance, string wind = "speed: 4 m/s") =>
        TestStudy.Read(
            $"{{name: A, stage: pid, substances: {{a: {{{substance}}}}}, declaredEmissions: {{a: {{rate: "
                + $"280 mg/s}}}}, site: {{plotWidth: 10 m, wind: {{{wind}}}}}}}"
        );
}
