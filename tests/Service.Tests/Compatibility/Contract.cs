using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using OccuHealth.Domain;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Tests.Compatibility;

/// <summary>
/// A shape as a list of facts. It stays compatible while it loses none, and demands nothing new of something that was
/// already there.
/// </summary>
internal sealed record Contract(IReadOnlyList<string> Facts)
{
    private const string Demands = " demands ";

    public static IEnumerable<Type> EventTypes => ProjectEvent.Types.Values.Append(typeof(AccessChanged));

    public static Contract OfEvents() => Of(EventTypes.SelectMany(type => Describe(type.Name, type, [])));

    public static Contract OfType(Type type) => Of(Describe("Event", type, []));

    public static Contract OfApi(JsonNode document) =>
        Of(Describe("paths", document["paths"]).Concat(Describe("components", document["components"])));

    public IEnumerable<string> BreachesOf(Contract earlier) =>
        earlier
            .Facts.Except(Facts)
            .Where(fact => !fact.Contains(Demands))
            .Select(fact => $"Lost: {fact}")
            .Concat(
                Facts
                    .Except(earlier.Facts)
                    .Where(fact => fact.Split(Demands) is [var owner, _] && earlier.Facts.Contains($"{owner}: object"))
                    .Select(fact => $"New: {fact}")
            );

    public static Contract Of(IEnumerable<string> facts) => new([.. facts.Distinct().Order(StringComparer.Ordinal)]);

    private static IEnumerable<string> Describe(string path, Type type, Type[] within)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var json = DomainJson.Options.GetTypeInfo(type);
        if (type.IsEnum)
        {
            return Enum.GetValues(type).Cast<Enum>().Select(choice => $"{path}: '{choice.Name()}'");
        }

        if (type.IsAssignableTo(typeof(IMap)))
        {
            return Describe($"{path}.*", type.GenericTypeArguments[0], within);
        }

        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueList<>))
        {
            return Describe($"{path}[]", type.GenericTypeArguments[0], within);
        }

        if (json.ElementType is { } element)
        {
            return Describe(json.Kind == JsonTypeInfoKind.Dictionary ? $"{path}.*" : $"{path}[]", element, within);
        }

        if (json.Kind != JsonTypeInfoKind.Object || within.Contains(type))
        {
            return
            [
                $"{path}: "
                    + $"{string.Join(" of ", type.GenericTypeArguments.Prepend(type).Select(part => part.Name.Split('`')[0]))}",
            ];
        }

        return json
            .Properties.Where(property => property.Get is not null)
            .SelectMany(property =>
                Describe($"{path}.{property.Name}", property.PropertyType, [.. within, type])
                    .Concat(
                        property.IsRequired
                        || property.AssociatedParameter is { HasDefaultValue: false, IsNullable: false }
                            ? [path + Demands + property.Name]
                            : []
                    )
            )
            .Append($"{path}: object");
    }

    private static IEnumerable<string> Describe(string path, JsonNode node) =>
        node switch
        {
            JsonObject members => members
                .SelectMany(member => Describe(path, member.Key, member.Value))
                .Append($"{path}: object"),
            JsonArray items => items.SelectMany(
                (item, index) => Describe(item is JsonObject ? $"{path}[{index}]" : path, item)
            ),
            _ => [$"{path}: {node}"],
        };

    // Prose may change, and a response may promise more. Only a request must not demand more.
    private static IEnumerable<string> Describe(string path, string key, JsonNode value) =>
        (key, value) switch
        {
            ("description" or "summary", JsonValue) or ("tags", JsonArray) => [],
            ("required", JsonArray names) when path.Contains("/requestBody") => names.Select(name =>
                path + Demands + name
            ),
            ("parameters", JsonArray parameters) => parameters.SelectMany(parameter =>
                Describe($"{path}/{parameter["in"]} {parameter["name"]}", parameter["schema"])
                    .Concat((bool?)parameter["required"] == true ? [path + Demands + parameter["name"]] : [])
            ),
            _ => Describe($"{path}/{key}", value),
        };
}
