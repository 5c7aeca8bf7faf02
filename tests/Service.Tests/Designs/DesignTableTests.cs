using System.Text;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Designs;
using OccuHealth.Service.Designs.Tables;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Tests.Designs;

/// <summary>The small tables are invented.</summary>
public class DesignTableTests
{
    private static readonly IConverter[] Converters =
    [
        new LeakListConverter(),
        new EquipmentListConverter(),
        new StreamTableConverter(),
    ];

    [Theory]
    [InlineData("Stream,Phase,Benzene (wt%),Toluene (wt%)\nS1,liquid,40,60\nS2,gas,100,")]
    [InlineData("Stream,Phase,Benzene （wt%）,Toluene （wt%）\nS1,liquid,40,60\nS2,gas,100,")]
    [InlineData("Balance in wt%\n\nStream,Phase,Benzene,Toluene,Total\nS1,L,40,60,100\nS2,V,100,0,100")]
    [InlineData(",,Mass fractions,\nStream,Vapour fraction,Benzene,Toluene\nS1,0,0.4,0.6\nS2,1,1,0")]
    [InlineData("Stream,Phase,Temperature,Benzene,Toluene\n,,C,kg/h,kg/h\nS1,liquid,20,4,6\nS2,gas,90,7,0")]
    [InlineData("Component (wt%);S1;S2\nPhase;Liquid;Vapour\nBenzene;40,0;100\nToluene;60,0;-")]
    [InlineData(",S1,S2\nVapor Frac,0,1\nMass Flow kg/hr,,\nBenzene,20,5\nToluene,30,0\nTotal,50,5")]
    [InlineData(
        "Name,S1,S2\nVapour Fraction,0,1\nTemperature [C],20,90\nMass Flow [kg/h],5,5\nHeat Flow "
            + "[kJ/h],-3,4\n\nName,S1,S2\nMaster Comp Mole Frac (Benzene),0.44,1\nMaster Comp Mole Frac "
            + "(Toluene),0.56,0\nComp Mass Frac (Benzene),0.4,1\nComp Mass Frac (Toluene),0.6,0"
    )]
    [InlineData(
        "Stream Name,Units,S1,S2,S3\nMIXED Substream,,,,\nMolar Vapor Fraction,,0,1,\nMass "
            + "Flows,kg/hr,10,5,0\nBENZENE,kg/hr,4,5,0\nTOLUENE,kg/hr,6,0,0\nVolume Flow,l/min,1,2,\nVapor "
            + "Phase,,,,\nMass Fractions,,,,\nBENZENE,,0.9,1,\nTOLUENE,,0.1,0,"
    )]
    [InlineData(
        "Stream,S1\nPhase,liquid\nBenzene wt%,40\nToluene wt%,60\n\nStream,S2\nPhase,gas\nBenzene "
            + "wt%,100\n\nStream,S1\nBenzene wt%,100"
    )]
    public void Every_layout_gives_the_same_streams(string text)
    {
        var streams = Convert(text).Sections.Streams;

        Assert.Equal(["S1", "S2"], streams.Keys);
        Assert.Equal(
            (Phase.Liquid, 40, 60),
            (streams["S1"].Phase!.Value, streams["S1"].Composition!["benzene"], streams["S1"].Composition!["toluene"])
        );
        Assert.Equal((Phase.Gas, 100), (streams["S2"].Phase!.Value, streams["S2"].Composition!.Values.Single()));
    }

    [Fact]
    public void Moles_become_weight_unless_a_molar_mass_is_unknown()
    {
        var converted = Convert("Stream,A,B\nMole fractions,,\nBenzene,0.5,0.5\nToluene,0.5,0\nHVY1,0,0.5");

        Assert.Equal(100 * 78.11 / (78.11 + 92.14), converted.Sections.Streams["A"].Composition!["benzene"], 0.01);
        Assert.Equal(Basis.Mole, converted.Sections.Streams["B"].Basis);
        Assert.Contains(converted.Notes, note =>
            note.Contains("--components", StringComparison.Ordinal) && note.Contains("HVY1", StringComparison.Ordinal)
        );
        Assert.Equal("cell B4", converted.Places["streams\tA\tcomposition\ttoluene"]);
    }

    [Theory]
    [InlineData("Stream,Benzene wt%,Toluene wt%\nS1,40,\nS2,40,60", "no value for")]
    [InlineData("Stream,S1,S2\nMass flow kg/h,10,10\nBenzene,4,4\nToluene,,6", "40")]
    [InlineData("Stream,Benzene,Toluene\nS1,40,60", "--basis")]
    [InlineData("Stream,Benzene wt%,Toluene wt%\nS1,40,60\nS1,40,60", "also in cell A2")]
    [InlineData("Stream,Benzene wt%,Toluene wt%\nS1,40,60\nS2,100,#REF!", "cell C3")]
    [InlineData("Tag,Type\nV1,valve\nV1,valve", "also the tag of row 2")]
    [InlineData("Tag,Type\nV1,valve\nV2,gate vlave", "'gate valve'")]
    [InlineData("Tag,Type,Count\nV1,valve,1.5", "not a count")]
    [InlineData("Tag,Module\nR1,reactor", "row 2")]
    public void What_is_missing_or_ambiguous_is_refused(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => Convert(text)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Lists_give_leak_sources_and_units()
    {
        var leaks = Convert(
            "Tag,Type,Stream,Qty,Size,Factor (mg/s),Source\nV1,\"Valve, "
                + "gate\",S1,3,DN50,,\nX1,PSV,,,,,\nP1,pump-single-seal,S1,1,,0.5,vendor"
        );
        var units = Convert(
            "Tag,Type,Feed,Overhead,Bottoms\nT1,Vacuum distillation column,S1,S2,S3\nP1,Pump,S3,S4,"
        ).Sections.Units;

        Assert.Equal(
            new()
            {
                Type = "valve",
                Stream = "S1",
                Count = 3,
            },
            leaks.Sections.LeakSources["V1"]
        );
        Assert.Equal(new() { Type = "relief-valve" }, leaks.Sections.LeakSources["X1"]);
        Assert.Equal("0.5 mg/s", leaks.Sections.LeakSources["P1"].Factor!.Text);
        Assert.Equal("row 3", leaks.Places["leakSources\tX1"]);
        Assert.Equal(
            new()
            {
                Module = ProcessModule.Distillation,
                Vacuum = true,
                Feed = "S1",
                Outlet = "S2",
                Outlet2 = "S3",
            },
            units["T1"]
        );
        Assert.Equal(ProcessModule.Other, units["P1"].Module);
    }

    [Fact]
    public void A_first_row_with_a_remark_in_brackets_is_not_taken_for_units() =>
        Assert.Equal(["P1", "P2"], Convert("Tag,Type,Remark\nP1,pump,(spare)\nP2,pump,").Sections.LeakSources.Keys);

    [Fact]
    public void The_Aspen_workbook_converts_with_no_option()
    {
        var converted = Convert(InputFile.FromPath(Repository.PublicData("simulators/aspen_DNMC_output.xlsx")));

        // Cell J48 in kmol/h, times benzene's molar mass, over the sheet's own mass flow in J40.
        Assert.Equal(18, converted.Sections.Streams.Count);
        Assert.Null(converted.Sections.Streams["7"].Basis);
        Assert.Equal(
            100 * 170.248393 * 78.11364 / 14202.474,
            converted.Sections.Streams["7"].Composition!["ben"],
            0.01
        );
    }

    [Theory]
    [InlineData("wind")]
    [InlineData("monitoring")]
    public void Weather_and_samples_are_not_claimed(string folder)
    {
        var files = Directory.GetFiles(
            Path.Combine(Path.GetDirectoryName(Repository.PublicData("README.md"))!, folder),
            "*.csv"
        );

        Assert.NotEmpty(files);
        Assert.DoesNotContain(files, path =>
            Converters.Any(converter => converter.Recognises(InputFile.FromPath(path), TableOptions.None))
        );
    }

    private static Converted Convert(string text) =>
        Convert(InputFile.FromBytes("table.csv", Encoding.UTF8.GetBytes(text + "\n")));

    private static Converted Convert(InputFile file) =>
        Converters
            .First(converter => converter.Recognises(file, TableOptions.None))
            .Convert(file, TableOptions.None, new ComponentNames(Map<Substance>.Empty, Map<string>.Empty));
}
