using CsCheck;
using OccuHealth.Domain.Assessments;
using static System.FormattableString;

namespace OccuHealth.Domain.Tests.Releases;

public class ReleasePropertyTests
{
    private const double Foot = 0.3048;
    private const double Pound = 0.45359237;

    // From a cold pool through a partial flash to a whole one, with and without each limit binding.
    private static readonly Gen<Case> Cases = Gen.Select(
        Gen.Bool,
        Gen.Double[1, 300],
        Gen.Double[0, 3000],
        Gen.Double[-80, 60],
        Gen.Double[1, 7],
        Gen.Double[0, 4],
        (gas, hole, pressure, celsius, inventory, dike) =>
            new Case(gas ? "gas" : "liquid", hole, pressure, celsius, Math.Pow(10, inventory), Math.Pow(10, dike))
    );

    [Fact]
    public void SI_and_US_units_give_one_finite_answer() =>
        Cases.ForAll(
            c =>
            {
                var si = Figures.All(Assess(c.Si));
                var us = Figures.All(Assess(c.Us));
                Assert.Equal(si.Select(figure => figure.Path), us.Select(figure => figure.Path));
                Assert.All(si.Zip(us), pair =>
                    Assert.True(
                        double.IsFinite(pair.First.Figure.Value)
                            && Math.Abs(pair.First.Figure.Value - pair.Second.Figure.Value)
                                <= 1e-6 * pair.First.Figure.Value,
                        pair.First.Path
                    )
                );
            },
            cases: 100
        );

    [Fact]
    public void A_larger_hole_pressure_dike_or_inventory_never_lowers_the_rate() =>
        Gen.Select(Cases, Gen.Double[1, 3])
            .ForAll(
                pair =>
                {
                    var (c, by) = pair;
                    var rate = Airborne(c);
                    Assert.All(
                        [
                            c with
                            {
                                HoleMm = c.HoleMm * by,
                            },
                            c with
                            {
                                KPa = c.KPa * by,
                            },
                            c with
                            {
                                DikeM2 = c.DikeM2 * by,
                            },
                            c with
                            {
                                Kg = c.Kg * by,
                            },
                        ],
                        larger => Assert.True(Airborne(larger) >= rate)
                    );
                },
                cases: 100
            );

    private static Assessment Assess(string fields) => ReleaseStudy.With("day-tank", fields).Assessed();

    private static double Airborne(Case c) => Assess(c.Si).Releases["day-tank"].AirborneKgPerS.Value;

    private sealed record Case(string Phase, double HoleMm, double KPa, double Celsius, double Kg, double DikeM2)
    {
        public string Si =>
            Invariant(
                $"phase: {Phase}, holeDiameter: {HoleMm:F9} mm, gaugePressure: {KPa:F9} kPa, temperature: {Celsius:F9} C, inventory: {Kg} kg, dikeArea: {DikeM2} m2"
            );

        public string Us =>
            Invariant(
                $"phase: {Phase}, holeDiameter: {HoleMm / 25.4} in, gaugePressure: {KPa / 6.894757293168:F11} psig, temperature: {(Celsius * 1.8) + 32} F, inventory: {Kg / Pound} lb, "
            )
            + Invariant(
                $"dikeArea: {DikeM2 / Foot / Foot} ft2, liquidHeight: {2 / Foot} ft, density: {1458 * Math.Pow(Foot, 3) / Pound} lb/ft3"
            );
    }
}
