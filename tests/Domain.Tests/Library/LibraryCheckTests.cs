using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Tests;

namespace OccuHealth.Domain.Tests.Library;

public class LibraryCheckTests
{
    [Theory]
    [InlineData("H2S", "7783-06-4")]
    [InlineData("CO₂", "124-38-9")]
    [InlineData("CO", "630-08-0")]
    [InlineData("Co", null)]
    [InlineData("NaOH", "1310-73-2")]
    [InlineData("DMF", "68-12-2")]
    [InlineData("MEG", "107-21-1")]
    [InlineData("CCl4", "56-23-5")]
    [InlineData("1,4-Epoxybutane", "109-99-9")]
    [InlineData("vinyl chloride monomer", "75-01-4")]
    [InlineData("0000071-43-2", "71-43-2")]
    public void A_substance_is_found_as_engineers_type_it(string name, string? cas) =>
        Assert.Equal(cas, SubstanceLibrary.Named(name).SingleOrDefault()?.Cas);

    [Theory]
    [InlineData("", "0.1 ppm")]
    [InlineData("limitLists: [eu]", "0.66 mg/m3")]
    [InlineData("limitLists: [osha, strictest]", "1 ppm")]
    public void Benzene_takes_the_strictest_limit_unless_lists_are_chosen(string lists, string limit) =>
        Assert.Equal(limit, With("benzene: {from: library}", lists).Substances["benzene"].Limit.Text);

    [Fact]
    public void One_lists_8_hour_limit_does_not_hide_anothers_ceiling()
    {
        var arsine = With("arsine: {from: library}", "limitLists: [osha, niosh]").Substances["arsine"];

        Assert.Equal("0.05 ppm", arsine.Limit.Text);
        Assert.Equal("0.002 mg/m3", arsine.CeilingLimit.Text);
    }

    [Theory]
    [InlineData("benzene: {limit: 10 ppm}", "limit-above-library", Verdict.Failed)]
    [InlineData("benzene: {shortTermLimit: 5 ppm}", "limit-above-library", Verdict.Failed)]
    [InlineData("benzene: {limit: 1 ppm}", "laxer-than-library", Verdict.Passed)]
    [InlineData("benzene: {limit: 0.1 ppm, carcinogen: false}", "carcinogen-denied", Verdict.Failed)]
    [InlineData("x: {cas: 0000071-43-2, harmless: true}", "harmless-has-limit", Verdict.Failed)]
    public void A_study_is_held_against_the_library(string substance, string code, Verdict limitsKnown)
    {
        var study = With(substance);

        Assert.Contains(code, study.FindingCodes());
        Assert.Equal(limitsKnown, LimitsKnown(study));
    }

    [Fact]
    public void An_id_that_only_looks_like_a_library_name_is_left_alone() =>
        Assert.Equal(Verdict.Passed, LimitsKnown(With("PO: {molarMass: 850 g/mol, limit: 5000 mg/m3}")));

    [Fact]
    public void A_limit_from_an_older_library_fails_until_the_new_one_is_adopted()
    {
        var old = With(
            "hydrazine: {from: library, cas: 302-01-2, molarMass: 32 g/mol, limit: 1 ppm, "
                + "limitSource: 'OSHA PEL, as in the NIOSH Pocket Guide, 2015 edition', copied: [cas, "
                + "molarMass, limit]}"
        );
        var change = LimitChange.ToStrictest(
            cas => LimitLists.BuiltIn.Entries(LimitLists.Strictest, cas),
            replacesOwn: false
        );

        Assert.Contains("limit-outdated", old.FindingCodes());
        Assert.Equal(Verdict.Failed, LimitsKnown(old));
        Assert.Equal(Verdict.Passed, LimitsKnown(change.AdoptedBy(old)));
    }

    [Fact]
    public void No_substance_from_the_library_is_at_odds_with_it() =>
        Assert.All(SubstanceLibrary.All, entry =>
            Assert.DoesNotContain(With($"x: {{from: library, cas: {entry.Cas}}}").Assessed().Findings, finding =>
                finding.Kind == FindingKind.Concern
            )
        );

    [Theory]
    [InlineData("", Verdict.Off)]
    [InlineData(", referenceConcentration: 0.001 mg/m3", Verdict.Failed)]
    public void Only_the_studys_own_reference_concentration_is_a_criterion(string own, Verdict verdict)
    {
        var study = With(
            $"chlorine: {{from: library{own}}}",
            "declaredEmissions: {chlorine: {rate: 0.1 kg/h}}\nsite: {plotWidth: 20 m}"
        );

        Assert.True(study.Assessed().Substances["chlorine"].IntakeHazardQuotient.Value.Value > 1);
        Assert.Equal(verdict, Judged(study, "intake-hazard-quotient"));
    }

    private static Study With(string substance, string more = "") =>
        TestStudy.Read($"name: Invented\nstage: pid\nsubstances: {{{substance}}}\n{more}");

    private static Verdict LimitsKnown(Study study) => Judged(study, "limits-known");

    private static Verdict Judged(Study study, string criterion) =>
        Criteria
            .Evaluate(new(new("") { Study = study }), GatePolicy.Default)
            .Single(result => result.Id == criterion)
            .Verdict;
}
