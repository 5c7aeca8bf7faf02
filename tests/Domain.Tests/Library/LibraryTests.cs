using OccuHealth.Domain.Library;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Tests.Library;

public class LibraryTests
{
    [Fact]
    public void Every_entry_reads_and_each_value_has_a_source()
    {
        var all = SubstanceLibrary.All.ToList();

        Assert.True(
            all.Count(entry =>
                entry.Limits.Any(list => (list.Limit ?? list.CeilingLimit ?? list.ShortTermLimit) is not null)
            ) > 550
        );
        Assert.True(all.Count > 1400);
        Assert.All(all, entry =>
        {
            Assert.True(CasNumber.IsValid(entry.Cas));
            Assert.All(
                SubstanceFields.Keys.Except(["name", "cas"]).Where(key => entry.Properties.Value(key) is not null),
                key => Assert.DoesNotMatch("^$|ACGIH|ERPG", entry.Properties.SourceOf(key))
            );
            Assert.False(entry.Properties.Harmless == true && entry.Limits.Count > 0);
        });
    }

    // As the Pocket Guide and the French code print them.
    [Theory]
    [InlineData("benzene", "niosh", "0.1 ppm", "1 ppm", "")]
    [InlineData("toluene", "osha", "200 ppm", "", "300 ppm")]
    [InlineData("toluene", "eu-france", "76.8 mg/m3", "384 mg/m3", "")]
    [InlineData("acetone", "eu-france", "1210 mg/m3", "2420 mg/m3", "")]
    [InlineData("chlorine", "osha", "", "", "1 ppm")]
    [InlineData("Hydrogen sulphide", "niosh", "", "", "10 ppm")]
    [InlineData("50-00-0", "niosh", "0.016 ppm", "", "0.1 ppm")]
    public void A_limit_keeps_its_kind(string name, string list, string limit, string shortTerm, string ceiling)
    {
        var listed = Assert.Single(SubstanceLibrary.Named(name)).Limits.Single(limits => limits.List == list);

        Assert.Equal(
            (limit, shortTerm, ceiling),
            ($"{listed.Limit}", $"{listed.ShortTermLimit}", $"{listed.CeilingLimit}")
        );
    }

    [Theory]
    [InlineData("Benzol", "71-43-2")]
    [InlineData("methyl-methacrylate", "80-62-6")]
    [InlineData("methanol", "67-56-1")]
    [InlineData("dichloromethane", "75-09-2")]
    [InlineData("xylene", "1330-20-7")]
    [InlineData("mercury", "7439-97-6")]
    public void A_name_or_synonym_finds_its_substance(string name, string cas) =>
        Assert.Equal(cas, Assert.Single(SubstanceLibrary.Named(name)).Cas);

    [Fact]
    public void A_near_miss_is_suggested_and_never_taken()
    {
        Assert.Contains(
            "Toluene (108-88-3)",
            Assert
                .Single(
                    TestStudy.Faults(() =>
                        TestStudy.Read("{name: x, stage: pid, substances: {tolune: {from: library}}}")
                    )
                )
                .Message
        );
        Assert.Contains(SubstanceLibrary.NearMisses("71-43-3"), entry => entry.Name == "Benzene");
        Assert.Equal("Benzene", SubstanceLibrary.Search("71432").First().Name);
    }

    [Fact]
    public void The_curve_of_water_meets_the_steam_tables_and_stops_at_its_range()
    {
        var curve = SubstanceLibrary.ByCas("7732-18-5").Properties.VapourPressureCurve;

        Assert.InRange(curve.KPaAt(323.15).Value / 12.352, 0.995, 1.005);
        Assert.Null(curve.KPaAt(700));
    }

    [Theory]
    [InlineData("HTP values 2007", 2007)]
    [InlineData("29 CFR 1910.1028", null)]
    [InlineData("Directive 2004/37/EC as amended in 2022", null)]
    public void The_year_is_read_from_a_source_that_names_one(string source, int? year) =>
        Assert.Equal(year, new Substance { LimitSource = source }.YearOfLimit());
}
