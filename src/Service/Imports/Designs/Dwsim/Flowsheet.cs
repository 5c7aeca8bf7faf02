using System.Globalization;
using System.Xml.Linq;
using OccuHealth.Service.Designs.Xml;

namespace OccuHealth.Service.Designs.Dwsim;

/// <summary>A stream or unit operation: its results are in one element, its tag and connections in another.</summary>
internal sealed record FlowsheetObject(string Id, string Tag, string Type, XElement Data, XElement? Graphic)
{
    public IEnumerable<string> Inlets => Attached("InputConnectors", "AttachedFromObjID");

    public IEnumerable<string> Outlets => Attached("OutputConnectors", "AttachedToObjID");

    public bool IsActive => !Flowsheet.Says(Graphic, "Active", "false");

    public bool IsSolved =>
        Flowsheet.Says(Data, "Calculated", "true")
        || Flowsheet.Says(Graphic, "Calculated", "true")
        || (Data.Element("Calculated") ?? Graphic?.Element("Calculated")) is null;

    private IEnumerable<string> Attached(string side, string attribute) =>
        Graphic
            ?.Elements(side)
            .Elements()
            .Where(connector =>
                !"false".Equals((string?)connector.Attribute("IsAttached"), StringComparison.OrdinalIgnoreCase)
            )
            .Select(connector => (string?)connector.Attribute(attribute))
            .OfType<string>()
        ?? [];
}

/// <summary>Reads the elements of a DWSIM file, whose numbers are in SI units.</summary>
internal static class Flowsheet
{
    public static List<FlowsheetObject> Objects(XElement root)
    {
        var graphics = root.Elements("GraphicObjects").Elements().ToLookup(graphic => Text(graphic, "Name"));
        var uses = new Dictionary<(bool, string), int>();
        var objects = new List<FlowsheetObject>();
        foreach (var data in root.Elements("SimulationObjects").Elements())
        {
            var id = Text(data, "Name", "Nome", "ComponentName") ?? "unnamed";
            var graphic = graphics[id].FirstOrDefault();
            var type = Text(data, "Type")?.Split('.')[^1] ?? Text(graphic, "ObjectType") ?? "unknown";
            var tag = Text(graphic, "Tag") ?? id;
            var key = (type == "MaterialStream", tag);
            if (type != "EnergyStream")
            {
                var use = uses[key] = uses.GetValueOrDefault(key) + 1;
                objects.Add(new(id, use == 1 ? tag : $"{tag} ({use})", type, data, graphic));
            }
        }

        return objects;
    }

    public static string? Text(XElement? parent, params string[] names) =>
        names.Select(name => XmlFile.Tidy(parent?.Element(name)?.Value)).FirstOrDefault(text => text is not null);

    public static bool Says(XElement? parent, string name, string word) =>
        word.Equals(Text(parent, name), StringComparison.OrdinalIgnoreCase);

    public static double? Number(XElement? parent, params string[] names) =>
        double.TryParse(
            Text(parent, names)?.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        ) && double.IsFinite(number)
            ? number
            : null;
}
