using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Designs.Xml;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Dwsim;

/// <summary>A DWSIM flowsheet, zipped or plain, as substances, streams and units.</summary>
internal sealed partial class DwsimConverter : IConverter
{
    private const string Root = "DWSIM_Simulation_Data";

    public string Kind => "dwsim";

    public string Title => "a DWSIM flowsheet";

    public int Order => 21;

    public IReadOnlyList<TableOption> Options => [];

    // A cut-off archive cannot be opened, but is known by its name or its first entry's.
    public bool Recognises(InputFile file, TableOptions options) =>
        XmlFile.Opening(file) is { Length: > 0 } opening
            ? opening.StartsWith(Root, StringComparison.Ordinal)
            : Path.GetExtension(file.Name).ToUpperInvariant() is ".DWXMZ" or ".DWXML"
                || FirstEntry().IsMatch(Encoding.Latin1.GetString(file.Start(80)));

    public Converted Convert(InputFile file, TableOptions options, ComponentNames components)
    {
        var root = XmlFile.Load(file, Title, Root);
        var compounds = root.Elements("Compounds")
            .Elements()
            .ToLookup(compound => Flowsheet.Text(compound, "Name") ?? "unnamed");
        var molarMasses = compounds.ToDictionary(
            named => named.Key,
            named => Flowsheet.Number(named.First(), "Molar_Weight")
        );
        var objects = Flowsheet.Objects(root);
        var streams = objects
            .Where(item => item.Type == "MaterialStream")
            .DistinctBy(item => item.Id)
            .ToDictionary(item => item.Id, item => new MaterialStream(item, molarMasses));
        var usable = streams.Values.Where(stream => stream.Fault is null).ToList();
        if (usable.Count == 0)
        {
            throw new InvalidInputException(
                file.Name,
                "The flowsheet has no solved material stream with a flow. Solve it in DWSIM and save it again."
            );
        }

        var places = new Dictionary<string, string>();
        var substances = new Dictionary<string, Substance>();
        var ids = new Dictionary<string, string>();
        foreach (
            var name in molarMasses.Keys.Union(
                usable.SelectMany(stream => stream.Percent).Select(part => part.Compound)
            )
        )
        {
            var compound = compounds[name].FirstOrDefault();
            var component = components.Resolve(name, Flowsheet.Text(compound, "CAS_Number"));
            ids[name] = component.Id;
            substances.TryAdd(component.Id, Compounds.Complete(component.Entry, compound));
            places.TryAdd(new InputPath("substances", component.Id).Key, $"compound {name}");
        }

        var operations = new Operations(streams);
        var units = new Dictionary<string, ProcessUnit>();
        foreach (var item in objects)
        {
            var isStream = streams.ContainsKey(item.Id);
            places[new InputPath(isStream ? "streams" : "units", item.Tag).Key] = $"{item.Type} {item.Tag}";
            if (!isStream && operations.Map(item) is { } unit)
            {
                units[item.Tag] = unit;
            }
        }

        DisplayTable[] tables =
        [
            new("Unit operations and connections that map to no module", ["Tag", "Kind", "Why"], operations.Unmapped),
            new(
                "Streams left out",
                ["Tag", "Why"],
                [.. streams.Values.Except(usable).Select(stream => new Cell[] { stream.Tag, stream.Fault })]
            ),
        ];
        return new(
            new()
            {
                Substances = substances.ToMap(),
                Streams = usable.ToMap(stream => stream.Tag, stream => ToStream(stream, ids)),
                Units = units.ToMap(),
            }
        )
        {
            Name = Flowsheet.Text(root.Element("Settings"), "SimulationName"),
            Places = places,
            Tables = [.. tables.Where(table => table.Rows.Count > 0)],
            Notes =
            [
                .. usable
                    .Where(stream => stream.Service is not null)
                    .Select(stream =>
                        $"{Wording.Quote(stream.Tag)} has two phases, for which its port has no rate. Its "
                        + $"service is set to {(stream.Service == FluidService.Gas ? "gas" : "light-liquid")}."
                    ),
            ],
        };
    }

    private static ProcessStream ToStream(MaterialStream stream, Dictionary<string, string> ids) =>
        new()
        {
            Phase = stream.Phase,
            Service = stream.Service,

            // Ten figures, so that the last bits of another solver run are not a change.
            Composition = stream
                .Percent.GroupBy(part => ids[part.Compound])
                .ToMap(same => same.Key, same => Rounding.ToSignificant(same.Sum(part => part.Weight), 10)),
        };

    [GeneratedRegex(@"^PK.{28}[0-9a-f-]{36}\.(xml|db)", RegexOptions.Singleline)]
    private static partial Regex FirstEntry();
}
