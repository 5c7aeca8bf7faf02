using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Audit;

/// <summary>
/// The JSON Schema of a leaf, with that of every event. It is made from the types that write the leaves.
/// </summary>
public static class EventSchema
{
    private static readonly JsonSerializerOptions Options = new(DomainJson.Options)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        NumberHandling = System.Text.Json.Serialization.JsonNumberHandling.Strict,
    };

    public static JsonObject OfLeaf()
    {
        var definitions = new JsonObject();
        var events = ProjectEvent
            .Types.Where(each => each.Value != typeof(RevisionRecorded))
            .OrderBy(each => each.Key, StringComparer.Ordinal);
        var choices = events.Select(each =>
            Record(("type", new JsonObject { ["const"] = each.Key }, true), ("data", Of(each.Value, definitions), true))
        );
        var leaf = Record(
            ("project", Typed("string"), true),
            ("revision", Typed("integer"), true),
            ("time", Of(typeof(DateTimeOffset), definitions), true),
            ("author", Typed("string"), true),
            ("reason", Typed("string"), true),
            (
                "events",
                new JsonObject
                {
                    ["type"] = "array",
                    ["items"] = new JsonObject { ["oneOf"] = new JsonArray([.. choices]) },
                },
                true
            ),
            ("methodVersion", Typed("string"), true),
            ("figures", Of(typeof(Map<double>), definitions), true),
            ("idempotency", Of(typeof(Idempotency), definitions), false)
        );
        leaf.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        leaf.Insert(1, "title", "A line of revisions.jsonl in an OccuHealth bundle");
        leaf["$defs"] = definitions;
        return leaf;
    }

    private static JsonNode Of(Type given, JsonObject definitions)
    {
        var type = Nullable.GetUnderlyingType(given) ?? given;
        if (type.IsSubclassOf(typeof(Quantity)))
        {
            return new JsonObject { ["type"] = "string", ["description"] = "A number and its unit" };
        }

        if (type.IsAssignableTo(typeof(IMap)))
        {
            return new JsonObject
            {
                ["type"] = "object",
                ["additionalProperties"] = Of(type.GenericTypeArguments[0], definitions),
            };
        }

        if (type.IsGenericType && type.IsAssignableTo(typeof(System.Collections.IEnumerable)))
        {
            return new JsonObject { ["type"] = "array", ["items"] = Of(type.GenericTypeArguments[0], definitions) };
        }

        var described = Options.GetTypeInfo(type);
        if (described.Kind != JsonTypeInfoKind.Object)
        {
            return described.GetJsonSchemaAsNode(new() { TreatNullObliviousAsNonNullable = true });
        }

        if (definitions.TryAdd(type.Name, null))
        {
            var properties = described.Properties.Where(property => property.Get is not null);
            definitions[type.Name] = Record([
                .. properties.Select(property =>
                    (property.Name, Of(property.PropertyType, definitions), IsRequired(property))
                ),
            ]);
        }

        return new JsonObject { ["$ref"] = $"#/$defs/{type.Name}" };
    }

    // A null is left out of a leaf, and a property that a later format added is absent from an earlier one.
    private static bool IsRequired(JsonPropertyInfo property) =>
        !property.IsGetNullable && (property.IsRequired || property.AssociatedParameter is { HasDefaultValue: false });

    private static JsonObject Typed(string type) => new() { ["type"] = type };

    private static JsonObject Record(params (string Name, JsonNode Schema, bool IsRequired)[] properties) =>
        new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(
                properties.Select(property => KeyValuePair.Create(property.Name, (JsonNode?)property.Schema))
            ),
            ["required"] = new JsonArray([
                .. properties.Where(property => property.IsRequired).Select(property => (JsonNode)property.Name),
            ]),
        };
}
