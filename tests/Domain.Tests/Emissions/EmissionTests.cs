using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Tests.Emissions;

/// <summary>Expected rates are cells of Hassim, Pérez and Hurme (2010), Tables 1 to 4.</summary>
public class EmissionTests
{
    private static readonly Study Column = TestStudy.Example(TestStudy.Column);

    private static Study Flash(string stream) =>
        TestStudy.Read(
            $$$"""
            name: Flash
            stage: detailed-pfd
            substances:
              light: {vapourPressure: 10 kPa, molarMass: 50 g/mol, limit: 10 mg/m3}
              heavy: {vapourPressure: 0.3 kPa, molarMass: 150 g/mol, limit: 5 mg/m3}
              unknown: {}
            streams: {s: {{{stream}}}}
            units: {u: {module: flash, feed: s}}
            """
        );

    [Theory]
    [InlineData("{phase: gas, components: [heavy]}", 0.057)]
    [InlineData("{phase: liquid, composition: {light: 20, heavy: 80}}", 0.053)]
    [InlineData("{phase: liquid, composition: {light: 19.9, heavy: 80.1}}", 0.046)]
    [InlineData("{phase: liquid, composition: {light: 10, unknown: 5, heavy: 85}}", 0.046)]
    [InlineData("{phase: liquid, basis: mole, composition: {light: 40, heavy: 60}}", 0.046)]
    [InlineData("{phase: liquid, components: [heavy, light]}", 0.053)]
    [InlineData("{phase: liquid, service: heavy-liquid, components: [light]}", 0.046)]
    public void The_service_picks_the_rate(string stream, double kgPerH) =>
        Near.Equal(kgPerH, Flash(stream).Assessed().Process.EmissionKgPerH.Value);

    [Theory]
    [InlineData("{phase: liquid, composition: {light: 10}, remainder: unassessed}")]
    [InlineData("{phase: liquid, composition: {unknown: 30, heavy: 70}}")]
    [InlineData("{phase: liquid, components: [unknown, heavy]}")]
    public void A_service_that_cannot_be_told_takes_the_larger_rate(string stream)
    {
        Near.Equal(0.053, Flash(stream).Assessed().Process.CalculatedEmissionKgPerH.Value.Value);
        Assert.Contains("service-assumed", Flash(stream).FindingCodes());
    }

    [Fact]
    public void Mole_fractions_become_weight_fractions() =>
        Near.Equal(
            0.057 * 0.25,
            Flash("{phase: gas, basis: mole, composition: {light: 50, heavy: 50}}")
                .Assessed()
                .Substances["light"]
                .EmissionKgPerH.Value
        );

    [Fact]
    public void A_component_list_goes_wholly_to_the_lowest_limit_and_the_others_get_no_figure()
    {
        var study = Flash("{phase: gas, components: [unknown, light, heavy]}");

        Assert.Equal(["heavy"], study.Assessed().Substances.Keys);
        Assert.Contains("composition-missing", study.FindingCodes());
        Assert.Contains("no-emission-estimate", study.FindingCodes());
    }

    [Fact]
    public void The_remainder_is_reported_as_unassessed() =>
        Near.Equal(
            0.057 * 0.7,
            Flash("{phase: gas, composition: {light: 30}, remainder: unassessed}")
                .Assessed()
                .Process.UnassessedKgPerH?.Value
        );

    [Fact]
    public void The_BTX_column_under_vacuum_lowers_the_Porvoo_total() =>
        Near.Equal(
            2.169,
            TestStudy
                .Example(TestStudy.DetailedPfd)
                .Patched("units: {btx-column: {vacuum: true}}")
                .Assessed()
                .Substances["benzene"]
                .EmissionKgPerH.Value
        );

    [Fact]
    public void A_declared_emission_replaces_the_calculated_one_and_both_are_shown()
    {
        var benzene = TestStudy.Example(TestStudy.Pid).Assessed().Substances["benzene"];

        Assert.Equal(1.2, benzene.EmissionKgPerH.Value);
        Near.Equal(2.2856, benzene.CalculatedEmissionKgPerH?.Value);
    }

    [Fact]
    public void Leak_sources_wait_for_the_PID_stage()
    {
        var earlier = Column.Patched("stage: detailed-pfd");

        Near.Equal(0.036 + 0.405 + 0.217, earlier.Assessed().Process.EmissionKgPerH.Value);
        Assert.Contains("leak-sources-not-used", earlier.FindingCodes());
    }

    [Theory]
    [InlineData("{type: connector, stream: feed, count: 10}", 0.0183, "average")]
    [InlineData("{type: flange, stream: feed, count: 10}", 0.002016, "specific")]
    [InlineData("{type: screen-open, stream: feed, size: 10.7639 ft2}", 0.0198, "specific")]
    [InlineData("{type: pump, stream: feed, factor: 1 mg/s, source: guarantee}", 0.0036, "own")]
    public void A_source_leaks_its_count_times_its_factor(string source, double kgPerH, string table)
    {
        var part = Contributions
            .Of(Column.Patched($"leakSources: {{x: {source}}}"), ContributionLevel.Source)
            .Single(c => c.Id == "x");

        Near.Equal(kgPerH, part.EmissionKgPerH);
        Assert.Equal(table, part.Table);
    }

    [Fact]
    public void An_unassigned_source_is_a_gap_and_not_a_zero()
    {
        var study = Column.Patched("leakSources: {x: {type: pump-packed}}");

        Near.Equal(0.504, study.Assessed().Process.UnassignedKgPerH?.Value);
        Assert.Contains("leak-source-unassigned", study.FindingCodes());
    }

    [Fact]
    public void A_compressor_seal_on_a_liquid_is_only_a_finding() =>
        Assert.Contains(
            "odd-pairing",
            Column.Patched("leakSources: {x: {type: compressor-single-seal, stream: feed}}").FindingCodes()
        );

    [Theory]
    [InlineData(ContributionLevel.Unit)]
    [InlineData(ContributionLevel.Stream)]
    [InlineData(ContributionLevel.Source)]
    public void Contributions_add_up_to_the_whole(ContributionLevel level)
    {
        var parts = Contributions.Of(Column, level);

        Near.Equal(0.25032, parts.Sum(part => part.Substances["benzene"]));
        Near.Equal(0.051528, parts.Sum(part => part.HazardQuotient));
    }
}
