using OccuHealth.Domain.Quantities;

namespace OccuHealth.Domain.Tests.Quantities;

/// <summary>Expected values are from NIST Special Publication 811, appendix B.</summary>
public class QuantityTests
{
    [Fact]
    public void Usual_units_and_spellings_convert()
    {
        Near.Equal(0.1333224, Quantity<Pressure>.Parse("1 mm Hg").In("kPa"), 1e-6);
        Near.Equal(6.894757, Quantity<GaugePressure>.Parse("1 psig").In("kPa"), 1e-6);
        Near.Equal(100, Quantity<GaugePressure>.Parse("1 bar(g)").In("kPa"), 1e-12);
        Near.Equal(0.4535924, Quantity<MassRate>.Parse("1 lb/hr").In("kg/h"), 1e-6);
        Near.Equal(4.719474e-4, Quantity<VolumeRate>.Parse("1 ft³/min").In("m3/s"), 1e-6);
        Near.Equal(0.44704, Quantity<Speed>.Parse("1MPH").In("m/s"), 1e-9);
        Near.Equal(-40, Quantity<Temperature>.Parse("−40 °F").In("C"), 1e-12);
        Near.Equal(0.25, Quantity<Concentration>.Parse("250 µg/m³").In("mg/m3"), 1e-12);
    }

    [Theory]
    [InlineData("12", "has no unit")]
    [InlineData("1,5 kPa", "ambiguous")]
    [InlineData("1 500 kPa", "ambiguous")]
    [InlineData("NaN kPa", "finite")]
    [InlineData("1e999 kPa", "out of range")]
    [InlineData("3 mPa", "not a unit")]
    [InlineData("3 barg", "not a unit of absolute pressure")]
    public void What_could_be_misread_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => Quantity<Pressure>.Parse(text)).Message);
}
