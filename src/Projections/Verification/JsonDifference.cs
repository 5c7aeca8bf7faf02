using System.Text.Json;

namespace OccuHealth.Projections.Log;

/// <summary>Compares JSON by meaning, since jsonb reorders keys and respells numbers.</summary>
internal static class JsonDifference
{
    // A computed figure may differ in its last bits between the platforms of two nodes.
    private const double Tolerance = 1e-12;

    /// <returns>The path of the first difference, or null when there is none.</returns>
    public static string? First(JsonElement expected, JsonElement found) =>
        expected.ValueKind != found.ValueKind
            ? ""
            : expected.ValueKind switch
            {
                JsonValueKind.Object => InObject(expected, found),
                JsonValueKind.Array => expected.GetArrayLength() != found.GetArrayLength()
                    ? ""
                    : expected
                        .EnumerateArray()
                        .Zip(found.EnumerateArray(), First)
                        .Select((path, index) => path is null ? null : $"[{index}]{path}")
                        .FirstOrDefault(path => path is not null),
                JsonValueKind.Number => SameNumber(expected, found) ? null : "",
                _ => JsonElement.DeepEquals(expected, found) ? null : "",
            };

    private static string? InObject(JsonElement expected, JsonElement found)
    {
        var left = found.EnumerateObject().ToDictionary(member => member.Name, member => member.Value);
        foreach (var member in expected.EnumerateObject())
        {
            if ((left.Remove(member.Name, out var value) ? First(member.Value, value) : "") is { } path)
            {
                return $".{member.Name}{path}";
            }
        }

        return left.Count == 0 ? null : $".{left.Keys.First()}";
    }

    private static bool SameNumber(JsonElement expected, JsonElement found) =>
        expected.TryGetInt64(out var whole) && found.TryGetInt64(out var other)
            ? whole == other
            : found.TryGetDouble(out var value)
                && Math.Abs(value - expected.GetDouble()) <= Tolerance * Math.Abs(expected.GetDouble());
}
