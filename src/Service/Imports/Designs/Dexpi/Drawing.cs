using System.Xml.Linq;
using OccuHealth.Service.Designs.Xml;

namespace OccuHealth.Service.Designs.Dexpi;

internal enum Role
{
    Line,
    Segment,
    Piping,
    Equipment,
    Nozzle,
    Other,
}

/// <summary>One object of a P&amp;ID, whichever format it was in.</summary>
internal sealed class Item(Role role, string kind, string? id, Item? parent, Dictionary<string, string> values)
{
    public Role Role => role;

    /// <summary>Its DEXPI class, such as BallValve.</summary>
    public string Class => kind;

    public string? Id => id;

    public Item? Parent => parent;

    /// <summary>For a segment, its components in order.</summary>
    public List<Item> Parts { get; } = [];

    public string? From { get; init; }

    public string? To { get; init; }

    public string? Tag =>
        Value("TagName", "Tag", "PositionNumber", "ItemTag")
        ?? (
            Value("TagNameSequenceNumber") is { } number
                ? Value("TagNamePrefix") + number + Value("TagNameSuffix")
                : null
        );

    /// <summary>The first of these attributes that has a value.</summary>
    public string? Value(params string[] names) =>
        names.Select(values.GetValueOrDefault).FirstOrDefault(value => value is not null);

    /// <summary>The outermost item of that role which this one is, or is in.</summary>
    public Item? Within(Role outer) => parent?.Within(outer) ?? (role == outer ? this : null);
}

/// <summary>The objects of a Proteus or DEXPI 2.0 file, without its symbols and graphics.</summary>
internal sealed class Drawing
{
    // The classes that the reference data library names by number alone.
    private static readonly Dictionary<string, string> ClassByUri = new()
    {
        ["RDS416654"] = "BallValve",
        ["RDS416204"] = "GlobeValve",
        ["RDS416609"] = "ButterflyValve",
        ["RDS610424"] = "SwingCheckValve",
        ["RDS414719"] = "BlindFlange",
        ["RDS13307654"] = "Flange",
        ["RDS327239"] = "Pump",
        ["RDS416834"] = "CentrifugalPump",
        ["RDS416969"] = "ReciprocatingPump",
        ["RDS304199"] = "HeatExchanger",
        ["RDS419084"] = "ShellAndTubeHeatExchanger",
        ["RDS441719"] = "PlateAndShellHeatExchanger",
        ["RDS13971182"] = "TubularHeatExchanger",
        ["RDS445139"] = "Tank",
    };

    private string? _number;
    private string? _sheetName;

    public Drawing(XElement root) => Visit(root, null, root.Name == "Model");

    public List<Item> Items { get; } = [];

    public string? Number => _number ?? _sheetName;

    private void Visit(XElement element, Item? parent, bool version2)
    {
        var type = (string?)element.Attribute("type") ?? "";
        if (
            element.Name.LocalName is "ShapeCatalogue" or "Label"
            || type.StartsWith("Core/Diagram.Shape", StringComparison.Ordinal)
        )
        {
            return;
        }

        _sheetName ??= element.Name == "Drawing" ? XmlFile.Tidy((string?)element.Attribute("Name")) : null;
        var item = version2
            ? (element.Name == "Object" ? FromObject(element, type, parent) : null)
            : FromProteus(element, parent);
        if (item is { Role: Role.Other })
        {
            _number ??= item.Value("DrawingNumber") is { } number
                ? number + (item.Value("SheetNumber") is { } sheet ? $" sheet {sheet}" : "")
                : null;
            _sheetName ??= item.Value("DrawingName");
        }
        else if (item is not null)
        {
            Items.Add(item);
            parent?.Parts.Add(item);
            parent = item;
        }

        foreach (var child in element.Elements())
        {
            Visit(child, parent, version2);
        }
    }

    private static Item? FromProteus(XElement element, Item? parent)
    {
        var name = element.Name.LocalName;
        Role? role = name switch
        {
            "PipingNetworkSystem" => Role.Line,
            "PipingNetworkSegment" => Role.Segment,
            "Equipment" => Role.Equipment,
            "Nozzle" => Role.Nozzle,
            "PipingComponent"
            or "ProcessInstrument"
            or "InstrumentComponent"
            or "PipeConnectorSymbol"
            or "PipeOffPageConnector"
            or "PropertyBreak" => Role.Piping,
            "MetaData" or "Drawing" or "PlantModel" => Role.Other,
            _ => null,
        };
        if (role is null)
        {
            return null;
        }

        var generic = element
            .Elements("GenericAttributes")
            .Elements()
            .Select(value => ((string?)value.Attribute("Name"), (string?)value.Attribute("Value")));
        var values = Values(
            element.Attributes().Select(value => ((string?)value.Name.LocalName, (string?)value.Value)).Concat(generic)
        );
        var stated = values.GetValueOrDefault("ComponentClass")?.Replace(" ", "", StringComparison.Ordinal);
        var uri = values.GetValueOrDefault("ComponentClassURI")?.Split('/', '#')[^1];
        var byUri =
            uri is null ? null
            : uri.StartsWith("RDS", StringComparison.Ordinal) ? ClassByUri.GetValueOrDefault(uri)
            : uri;
        var kind =
            byUri is not null
            && (stated is null || (LeakClasses.TypeOf(stated) is null && LeakClasses.TypeOf(byUri) is not null))
                ? byUri
                : stated ?? name;
        var connection = element.Element("Connection");
        return new(role.Value, Custom(kind, values), values.GetValueOrDefault("ID"), parent, values)
        {
            From = XmlFile.Tidy((string?)connection?.Attribute("FromID")),
            To = XmlFile.Tidy((string?)connection?.Attribute("ToID")),
        };
    }

    private static Item? FromObject(XElement element, string type, Item? parent)
    {
        var kind = type.Split('.', '/')[^1];
        Role? role = kind switch
        {
            "PipingNetworkSystem" => Role.Line,
            "PipingNetworkSegment" => Role.Segment,
            "Pipe" or "PipingNode" or "DirectPipingConnection" => null,
            _ when kind.EndsWith("MetaData", StringComparison.Ordinal) => Role.Other,
            _ when type.Contains("Diagram.", StringComparison.Ordinal) => null,
            _ when kind.EndsWith("Nozzle", StringComparison.Ordinal) => Role.Nozzle,
            _ when type.Contains("Equipment.", StringComparison.Ordinal) => Role.Equipment,
            _ when type.Contains("Piping.", StringComparison.Ordinal)
                    || (string?)element.Parent?.Attribute("property") == "Items" => Role.Piping,
            _ => null,
        };
        if (role is null)
        {
            return null;
        }

        string? Reference(string property) =>
            element
                .Elements("References")
                .FirstOrDefault(link => (string?)link.Attribute("property") == property)
                ?.Attribute("objects")
                ?.Value.TrimStart('#');
        var values = Values(
            element
                .Elements("Data")
                .Select(data => ((string?)data.Attribute("property"), data.Element("String")?.Value))
        );
        return new(role.Value, Custom(kind, values), (string?)element.Attribute("id"), parent, values)
        {
            From = Reference("SourceItem"),
            To = Reference("TargetItem"),
        };
    }

    // A custom class says what it is in its type name.
    private static string Custom(string kind, Dictionary<string, string> values) =>
        kind.StartsWith("Custom", StringComparison.Ordinal)
        && LeakClasses.TypeOf(kind) is null
        && values.TryGetValue("TypeName", out var name)
            ? name.Replace(" ", "", StringComparison.Ordinal)
            : kind;

    private static Dictionary<string, string> Values(IEnumerable<(string? Name, string? Value)> pairs)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in pairs)
        {
            if (name is not null && XmlFile.Tidy(value) is { } text)
            {
                values.TryAdd(
                    name.Replace("AssignmentClass", "", StringComparison.OrdinalIgnoreCase)
                        .Replace(" ", "", StringComparison.Ordinal),
                    text
                );
            }
        }

        return values;
    }
}
