using System.Text.Json.Nodes;

namespace OccuHealth.Domain.Documents;

/// <summary>Writes a <see cref="Shape"/> as JSON Schema (draft 7, which editors know best).</summary>
public static class ShapeSchema
{
    public static JsonObject For<T>(string title)
    {
        var schema = Describe(Shape.Of(typeof(T)), null);
        schema.Insert(0, "title", title);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema["properties"]!["$schema"] = Typed("string");
        return schema;
    }

    public static JsonObject Describe(Shape shape, Field? field) =>
        shape.Kind switch
        {
            ShapeKind.Record => Record(shape),
            ShapeKind.Map => new() { ["type"] = "object", ["additionalProperties"] = Describe(shape.Item!, field) },
            ShapeKind.List => new() { ["type"] = "array", ["items"] = Describe(shape.Item!, field) },
            ShapeKind.Document => new() { ["type"] = new JsonArray("object", "string") },
            ShapeKind.Flag => Typed("boolean"),
            ShapeKind.Time => new() { ["type"] = "string", ["format"] = "date-time" },
            ShapeKind.Number or ShapeKind.Count => Number(shape, field!.Rules),
            ShapeKind.Measure when shape.Dimension!.Implied is not null => new()
            {
                ["type"] = new JsonArray("string", "number"),
                ["examples"] = new JsonArray(shape.Dimension.Example),
            },
            ShapeKind.Measure => new()
            {
                ["type"] = "string",
                ["pattern"] = @"[0-9]\s*[^0-9.\s]",
                ["examples"] = new JsonArray(shape.Dimension.Example),
            },
            _ when field!.Choices.Count > 0 => new() { ["type"] = "string", ["enum"] = Strings(field.Choices) },
            _ => Typed("string"),
        };

    private static JsonObject Record(Shape shape)
    {
        var properties = new JsonObject();
        foreach (var field in shape.Fields)
        {
            var schema = Describe(field.Shape, field);
            schema.Insert(0, "description", field.Rules.Description);
            properties[field.Name] = schema;
        }

        var record = new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
        if (shape.Fields.Any(field => field.Required))
        {
            record["required"] = Strings(shape.Fields.Where(field => field.Required).Select(field => field.Name));
        }

        return record;
    }

    private static JsonObject Number(Shape shape, FieldAttribute rules)
    {
        var schema = Typed(shape.Kind == ShapeKind.Count ? "integer" : "number");
        if (!double.IsInfinity(rules.Min))
        {
            schema[double.IsNaN(rules.Min) ? "exclusiveMinimum" : "minimum"] = double.IsNaN(rules.Min) ? 0 : rules.Min;
        }

        if (double.IsFinite(rules.Max))
        {
            schema["maximum"] = rules.Max;
        }

        return schema;
    }

    private static JsonObject Typed(string type) => new() { ["type"] = type };

    private static JsonArray Strings(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];
}
