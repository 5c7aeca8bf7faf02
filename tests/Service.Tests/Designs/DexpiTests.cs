using System.Text;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Designs;
using OccuHealth.Service.Designs.Dexpi;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Tests.Designs;

public sealed class DexpiTests
{
    // An invented drawing.
    private const string Small = """
        <PlantModel xmlns="urn:example"><Drawing Name="D-1"/>
          <Equipment ID="e" TagName="Rührer-1" ComponentClass="Vessel"><Nozzle ID="n"/><Equipment ID="a" ComponentClass="Agitator"/></Equipment>
          <PipingNetworkSystem><GenericAttributes><GenericAttribute Name="LineNumber" Value="L1"/></GenericAttributes>
            <PipingNetworkSegment>
              <PipingComponent ID="f" ComponentClass="Flange"/>
              <PipingComponent ID="v" TagName="V-1" ComponentClassURI="http://data.posccaesar.org/rdl/RDS416654"/>
              <PipingComponent ID="w" ComponentClass="GateValve"/>
              <Connection FromID="n"/>
            </PipingNetworkSegment>
          </PipingNetworkSystem>
          <ShapeCatalogue><PipingComponent ID="s" ComponentClass="GateValve"/></ShapeCatalogue>
        </PlantModel>
        """;

    [Theory]
    [InlineData("v1.3_C01V04-VER.EX01.xml", 10, 1, 2, 2, 2)]
    [InlineData("v2.0_C01_reference_pid.xml", 10, 1, 2, 2, 2)]
    [InlineData("v1.2_C02V01-VER.EX01.xml", 10, 1, 2, 2, 2)]
    [InlineData("v1.2_C04V01-AVV.EX01.xml", 0, 0, 0, 1, 1)]
    public void Public_drawings_give_their_known_counts(
        string name,
        int valves,
        int reliefs,
        int flanges,
        int pumps,
        int exchangers
    )
    {
        var sources = Public(name).Sections.LeakSources;
        int Drawn(string type) =>
            sources.Values.Count(source =>
                source.Inferred is null && source.Type.StartsWith(type, StringComparison.Ordinal)
            );

        Assert.Equal(
            (valves, reliefs, flanges, pumps, exchangers),
            (Drawn("valve"), Drawn("relief"), Drawn("flange"), Drawn("pump"), Drawn("exchanger"))
        );
        Assert.Equal("pump", sources["P4712"].Type);
        Assert.All(sources.Keys, id => Assert.Null(PlainText.IdFault(id)));

        // The plant with valves has a ball valve whose branch leads nowhere, on line 47126.
        Assert.Equal(valves > 0, sources.Values.Any(source => source is { Type: "open-ended-line", Line: "47126" }));
    }

    [Fact]
    public void One_plant_in_two_formats_gives_the_same_sources() =>
        Assert.Equal(
            Public("v1.3_C01V04-VER.EX01.xml").Sections.LeakSources.ToList(),
            Public("v2.0_C01_reference_pid.xml").Sections.LeakSources.ToList()
        );

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void A_drawing_gives_drawn_and_implied_sources(string encoding)
    {
        var sources = Convert(
            InputFile.FromBytes("a.xml", Encoding.GetEncoding(encoding).GetBytes(Small))
        ).Sections.LeakSources;

        Assert.Equal(
            [
                "D-1/L1/Flange",
                "D-1/L1/GateValve",
                "D-1/L1/GateValve flanges",
                "D-1/L1/GateValve open end",
                "D-1/Rührer-1/Agitator",
                "V-1",
                "V-1 flanges",
            ],
            sources.Keys
        );
        Assert.Equal(
            new()
            {
                Type = "valve-non-rising-stem",
                Line = "L1",
                Unit = "Rührer-1",
            },
            sources["V-1"]
        );
        Assert.Equal((1, true), (sources["V-1 flanges"].Count, sources["V-1 flanges"].Inferred));
    }

    [Fact]
    public void Implied_flanges_can_be_switched_off() =>
        Assert.DoesNotContain(
            "V-1 flanges",
            Convert(Text(Small), TableOptions.None.With(DexpiConverter.Flanges, "drawn")).Sections.LeakSources.Keys
        );

    [Theory]
    [InlineData("<PlantModel><Equipment ID=", "cut off")]
    [InlineData("<PlantModel><a></b></PlantModel>", "damaged")]
    [InlineData("<!DOCTYPE PlantModel [<!ENTITY a 'b'>]><PlantModel>&a;</PlantModel>", "DTD")]
    [InlineData("<svg/>", "another kind")]
    [InlineData("%PDF-1.7", "a PDF")]
    [InlineData("", "empty")]
    [InlineData("<PlantModel/>", "no equipment")]
    public void A_bad_file_is_named(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Convert(Text(text))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Deep_nesting_is_refused() =>
        A_bad_file_is_named("<PlantModel>" + string.Concat(Enumerable.Repeat("<a>", 300)), "200 levels");

    private static InputFile Text(string text) => InputFile.FromBytes("a.xml", Encoding.UTF8.GetBytes(text));

    private static Converted Public(string name)
    {
        var file = InputFile.FromPath(Repository.PublicData($"dexpi/{name}"));
        Assert.True(new DexpiConverter().Recognises(file, TableOptions.None));
        return Convert(file);
    }

    private static Converted Convert(InputFile file, TableOptions? options = null) =>
        new DexpiConverter().Convert(
            file,
            options ?? TableOptions.None,
            new ComponentNames(Map<Substance>.Empty, Map<string>.Empty)
        );
}
