using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Designs;
using OccuHealth.Service.Designs.Dwsim;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Tests.Designs;

public sealed class DwsimTests
{
    // An invented flowsheet.
    internal const string Small = """
        <DWSIM_Simulation_Data>
          <SimulationObjects>
            <SimulationObject><Type>X.MaterialStream</Type><Name>m</Name><Phases>
              <Phase><ID>0</ID><Compounds><Compound><Name>A</Name><MoleFraction>0.5</MoleFraction></Compound><Compound><Name>B</Name><MoleFraction>0.5</MoleFraction></Compound></Compounds><Properties><pressure>20000</pressure></Properties></Phase>
              <Phase><ID>1</ID><Properties><massfraction>1</massfraction></Properties></Phase></Phases></SimulationObject>
            <SimulationObject><Type>X.MaterialStream</Type><Name>u</Name><Calculated>false</Calculated></SimulationObject>
            <SimulationObject><Type>X.ShortcutColumn</Type><Name>c</Name></SimulationObject>
          </SimulationObjects>
          <GraphicObjects>
            <GraphicObject><Name>m</Name><Tag>top</Tag></GraphicObject>
            <GraphicObject><Name>c</Name><Tag>T-1</Tag><OutputConnectors><Connector AttachedToObjID="m"/><Connector AttachedToObjID="u"/></OutputConnectors></GraphicObject>
          </GraphicObjects>
          <Compounds><Compound><Name>A</Name><Molar_Weight>30</Molar_Weight></Compound><Compound><Name>B</Name><Molar_Weight>90</Molar_Weight></Compound></Compounds>
        </DWSIM_Simulation_Data>
        """;

    [Fact]
    public void The_public_column_gives_its_known_answers()
    {
        var sections = Public("benzene-toluene-distillation").Sections;

        Assert.Equal(6, sections.Streams.Count);
        Assert.Equal(45.8806, sections.Streams["raw feed"].Composition!["benzene"], 4);
        Assert.Equal(99.9885, sections.Streams["benzene product"].Composition!["benzene"], 4);
        Assert.Equal(
            new()
            {
                Module = ProcessModule.Distillation,
                Feed = "preheated feed",
                Outlet = "benzene product",
                Outlet2 = "toluene product",
            },
            sections.Units["T-101"]
        );

        // The file's constants at 293.15 K, evaluated in Python.
        Assert.Equal(9.879143, sections.Substances["benzene"].VapourPressure!.In("kPa"), 5);
    }

    [Fact]
    public void The_public_synthesis_maps_its_units_and_lists_the_rest()
    {
        var converted = Public("methanol-synthesis-syngas");

        Assert.Equal(["C-1", "R-1", "T-1", "V-1", "V-2"], converted.Sections.Units.Keys);
        Assert.Equal(
            new()
            {
                Module = ProcessModule.Flash,
                Feed = "cooled effluent",
                Outlet = "flash gas",
                Outlet2 = "crude methanol",
            },
            converted.Sections.Units["V-1"]
        );
        Assert.Contains(converted.Tables[0].Rows, row => row[0].Text == "H-1");
        Assert.Equal("reactor liquid", Assert.Single(converted.Tables[1].Rows)[0].Text);
    }

    [Fact]
    public void Moles_become_weight_and_an_unsolved_stream_is_listed()
    {
        var converted = Convert(InputFile.FromBytes("a", TestZip.Of("a.xml", Small)));

        Assert.Equal(25, Assert.Single(converted.Sections.Streams).Value.Composition!["a"]);
        Assert.Equal(
            new()
            {
                Module = ProcessModule.Distillation,
                Vacuum = true,
                Outlet = "top",
            },
            converted.Sections.Units["T-1"]
        );
        Assert.Equal("It is not solved.", converted.Tables[0].Rows[0][1].Text);
    }

    [Fact]
    public void A_cut_off_archive_is_named() =>
        Assert.Contains(
            "cut off",
            Assert
                .Throws<InvalidInputException>(() =>
                    Convert(InputFile.FromBytes("a.dwxmz", TestZip.Of("a.xml", Small)[..200]))
                )
                .Message,
            StringComparison.Ordinal
        );

    private static Converted Public(string name) =>
        Convert(InputFile.FromPath(Repository.PublicData($"simulators/dwsim_{name}.dwxmz")));

    private static Converted Convert(InputFile file)
    {
        Assert.True(new DwsimConverter().Recognises(file, TableOptions.None));
        return new DwsimConverter().Convert(
            file,
            TableOptions.None,
            new ComponentNames(Map<Substance>.Empty, Map<string>.Empty)
        );
    }
}
