using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Tests.Air;

public class AirFlowTests
{
    private static readonly Study Column = TestStudy.Example(TestStudy.Column);

    [Theory]
    [InlineData("0", 30)]
    [InlineData("90 deg", 40)]
    [InlineData("225°", 49.497)]
    [InlineData("null", 30)]
    public void A_rectangular_plot_is_projected_across_the_wind(string direction, double width) =>
        Near.Equal(
            width,
            Column
                .Patched(
                    $"site: {{plotWidth: null, plot: {{length: 40 m, breadth: 30 m, bearing: 0}}, wind: "
                        + $"{{direction: {direction}}}}}"
                )
                .Assessed()
                .Air.PlotWidthM.Value
        );

    [Fact]
    public void A_wind_measured_at_ten_metres_is_slower_at_breathing_height() =>
        Near.Equal(4 * 0.68425, Column.Patched("site: {wind: {height: 10 m}}").Assessed().Air.WindSpeedMPerS.Value);

    [Fact]
    public void At_twenty_degrees_a_mole_fills_24_055_litres() =>
        Near.Equal(
            0.16556 * 24.055 / 78.11,
            Column.Patched("site: {temperature: 68 °F}").Assessed().Substances["benzene"].ConcentrationPpm?.Value
        );

    [Fact]
    public void With_no_plot_there_is_no_concentration_rather_than_zero()
    {
        var study = TestStudy.Read(
            "{name: n, stage: pid, substances: {a: {limit: 1 mg/m3}}, declaredEmissions: {a: {rate: 1 kg/h}}}"
        );

        Assert.Null(study.Assessed().Substances["a"].ConcentrationMgPerM3);
        Assert.Null(study.Assessed().Mixture);
        Assert.Contains("plot-unknown", study.FindingCodes());
    }
}
