using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Tests.Library;

public class LibraryCopyTests
{
    private static string File(string benzene = "", string top = "") =>
        $"{{name: x, stage: pid, {top} substances: {{benzene: {{from: library, {benzene}}}, water: {{from: "
        + $"library}}, chlorine: {{from: library}}}}}}";

    private static ListedLimit Listed(string limit) =>
        new()
        {
            List = "site",
            Source = "invented",
            Year = 2024,
            Limit = Quantity<Concentration>.Parse(limit),
        };

    private static LimitLists Company(string limit, string cas = "71-43-2") =>
        new(new Dictionary<string, Map<ListedLimit>> { ["site"] = Map<ListedLimit>.Empty.Set(cas, Listed(limit)) });

    private static Study Send(string file, Study current, LimitLists lists = null) =>
        StudyReader.Read(DocumentText.Parse(file), current, lists);

    [Fact]
    public void Values_are_copied_with_their_sources_and_a_ceiling_is_no_limit()
    {
        var substances = TestStudy.Read(File()).Substances;

        Assert.Equal(
            ("0.1 ppm", 2015, true, true),
            (
                substances["benzene"].Limit.Text,
                substances["benzene"].LimitYear,
                substances["benzene"].Carcinogen,
                substances["benzene"].Skin
            )
        );
        Assert.Contains("ChemSep", substances["benzene"].Sources["molarMass"]);
        Assert.Equal(
            (null, "0.5 ppm", null),
            (substances["chlorine"].Limit, substances["chlorine"].CeilingLimit.Text, substances["chlorine"].Harmless)
        );
        Assert.True(substances["water"].Harmless);
    }

    [Fact]
    public void The_studys_own_value_wins_and_borrows_no_source()
    {
        var own = TestStudy.Read(File("limit: 2 ppm, slopeFactor: 0.029")).Substances["benzene"];
        var patched = TestStudy
            .Read(File())
            .Patched("substances: {benzene: {limit: 2 ppm, slopeFactor: 0.029}}")
            .Substances["benzene"];

        Assert.Equal(("2 ppm", null, null, null), (own.Limit.Text, own.LimitSource, own.LimitYear, own.UnitRisk));
        Assert.Equal(own, patched);
    }

    [Fact]
    public void Withdrawing_an_own_value_brings_the_librarys()
    {
        var own = TestStudy.Read(File("limit: 2 ppm, slopeFactor: 0.029"));

        Assert.Equal(TestStudy.Read(File()), Send(File(), own));
        Assert.Equal(TestStudy.Read(File()), own.Patched("substances: {benzene: {limit: null, slopeFactor: null}}"));
    }

    [Fact]
    public void A_changed_list_changes_nothing_until_it_is_adopted()
    {
        var file = File(top: "limitLists: [site, osha],");
        var first = Send(file, null, Company("0.5 ppm"));

        foreach (var later in new[] { Company("0.2 ppm"), Company("0.3 ppm", "7782-50-5") })
        {
            Assert.Equal(first, Send(file, first, later));
            Assert.Equal(first, StudyReader.Read(Node.From(first), first, later));
            Assert.Equal(first, StudyReader.Read(Node.From(first)));
        }

        var adopted = new LimitChange(cas => cas == "71-43-2" ? Listed("0.2 ppm") : null, replacesOwn: false).AdoptedBy(
            first
        );
        Assert.IsType<ExposureLimitRevised>(Assert.Single(StudyChanges.Between(first, adopted)));
        Assert.Equal(adopted, Send(file, adopted, Company("0.5 ppm")));
    }

    [Fact]
    public void Choosing_another_list_or_substance_copies_afresh()
    {
        var first = TestStudy.Read(File());
        var french = first.Patched("limitLists: [eu-france]");

        Assert.Equal(TestStudy.Read(File(top: "limitLists: [eu-france],")), french);
        Assert.Equal(
            ("3.25 mg/m3", null),
            (french.Substances["benzene"].Limit.Text, french.Substances["benzene"].ShortTermLimit)
        );
        Assert.Contains(StudyChanges.Between(first, french), change => change is LimitListsChosen);
        Assert.Equal(TestStudy.Read(File("cas: 108-88-3")), first.Patched("substances: {benzene: {cas: 108-88-3}}"));
        Assert.Equal("limitLists", Assert.Single(TestStudy.Faults(() => first.Patched("limitLists: [nosh]"))).Path);
    }

    [Fact]
    public void Every_substance_read_back_is_unchanged()
    {
        var study = TestStudy.Read(
            $"{{name: x, stage: pid, substances: "
                + $"{{{string.Join(", ", SubstanceLibrary.All.Where((_, index) => index % 7 == 0).Select(entry => $"s{entry.Cas}: {{from: library, cas: {entry.Cas}}}"))}}}}}"
        );

        Assert.Empty(StudyChanges.Between(study, StudyReader.Read(Node.From(study), study)));
    }
}
