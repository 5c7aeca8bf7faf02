using OccuHealth.Domain.Enclosures;
using static System.FormattableString;

namespace OccuHealth.Domain.Tests.Enclosures;

// Tables are those of Lee (1998). Figures on a rising concentration are from mpmath's quadrature.
public class ProbitTests
{
    [Theory]
    [InlineData("benzene", 0.01, new[] { 5227, 3696, 3018, 2614 })]
    [InlineData("benzene", 0.001, new[] { 4864, 3439, 2808, 2432 })]
    [InlineData("toluene", 0.01, new[] { 2088, 1583, 1346, 1200 })]
    [InlineData("toluene", 0.001, new[] { 988, 748, 636, 567 })]
    public void Table_2_gives_the_concentration_for_a_probability(string name, double probability, int[] printed) =>
        Assert.All(printed, (ppm, hour) =>
            Near.Equal(
                ppm,
                BuiltIn(
                    name,
                    Invariant($"exposure: {hour + 1} h, targetProbability: {probability}")
                ).ConcentrationAtTargetPpm?.Value,
                name == "benzene" ? 0.0005 : 0.005
            )
        );

    [Theory]
    [InlineData(
        "benzene",
        new[] { -134.187, -126.840, -122.542, -119.493, -117.127, -115.195, -113.561, -112.145, -110.896, -109.780 }
    )]
    [InlineData("toluene", new[] { -9.143, -8.436, -8.022, -7.729, -7.501, -7.315, -7.158, -7.022, -6.901, -6.794 })]
    public void Table_3_gives_the_constant_of_a_mixture(string name, double[] printed) =>
        Assert.All(printed, (a, row) =>
            Assert.Equal(
                a,
                BuiltIn(name, Invariant($"moleFraction: {(row + 1) / 10.0}")).ProbitConstant.Value.Value,
                0.001
            )
        );

    // The paper prints −0.3 for −0.03.
    [Theory]
    [InlineData(4436, new[] { 1.80, 2.51, 2.92, 3.21, 3.44 })]
    [InlineData(2218, new[] { 1.09, 1.80, 2.21, 2.51, 2.73 })]
    [InlineData(1109, new[] { 0.39, 1.09, 1.51, 1.80, 2.03 })]
    [InlineData(739, new[] { -0.03, 0.68, 1.09, 1.39, 1.61 })]
    public void Table_4_gives_the_probit_of_a_toluene_mixture(double ppm, double[] printed) =>
        Assert.All(printed, (probit, column) =>
            Assert.Equal(
                probit,
                BuiltIn(
                    "toluene",
                    Invariant($"poolArea: {2 * ppm / 5023.06} m2, moleFraction: {(column + 1) / 5.0}")
                ).Probit.Value.Value,
                0.006
            )
        );

    [Fact]
    public void The_check_values_hold()
    {
        Near.Equal(
            250,
            BuiltIn("Chlorine", "exposure: 30 min, targetProbability: 0.5").ConcentrationAtTargetPpm?.Value
        );
        Near.Equal(2088.7, BuiltIn("toluene", "").ConcentrationAtTargetPpm?.Value, 1e-4);
        Near.Equal(60, BuiltIn("benzene", Invariant($"poolArea: {2 * 5227 / 5023.06} m2")).TimeToTargetMinutes?.Value);
    }

    [Fact]
    public void A_cas_number_outranks_a_name()
    {
        Assert.EndsWith(
            "toluene",
            PumpRoom.Result("", "probit: null, cas: 108-88-3").ProbitSource,
            StringComparison.Ordinal
        );
        Assert.Null(PumpRoom.Result("", "probit: null, cas: 110-54-3").Probit);
    }

    [Fact]
    public void Constants_for_milligrams_give_the_same_probit()
    {
        // Benzene at 20 °C: 78.11 g/mol over 24.055 L/mol.
        var a = -109.78 - (5.3 * 2 * Math.Log(78.11 / 24.055));

        Near.Equal(2.251, PumpRoom.Result("", Invariant($"probit: {{a: {a}, unit: mg/m3}}")).Probit?.Value);
    }

    [Fact]
    public void A_rising_concentration_is_integrated()
    {
        Near.Equal(1.014278, PumpRoom.Result("volume: 100 m3").RisingProbit?.Value, 1e-5);
        Near.Equal(77.47857, PumpRoom.Result("volume: 100 m3").RisingTimeToTargetMinutes?.Value, 1e-6);
        Near.Equal(-55.897144, PumpRoom.Result("volume: 100000 m3").RisingProbit?.Value, 1e-6);
        Near.Equal(16.981017, BuiltIn("hydrogen-sulphide", "volume: 100 m3").RisingProbit?.Value, 1e-6);
    }

    private static EnclosureResult BuiltIn(string name, string enclosure) =>
        PumpRoom.Result(enclosure, $"probit: null, cas: null, name: {name}");
}
