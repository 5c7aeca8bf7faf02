using System.Text.Json;
using System.Text.Json.Serialization;

namespace OccuHealth.Domain.Documents;

/// <summary>Where a value stood in its file.</summary>
public readonly record struct Place(int? Line = null, string? Cell = null);

/// <summary>
/// A document as it was written, from YAML, JSON, a workbook or a form, before its meaning is checked.
/// </summary>
[JsonConverter(typeof(NodeConverter))]
public abstract record Node(Place Place)
{
    public const int MaxDepth = 32;

    public static Node From<T>(T value) =>
        JsonText.Parse(JsonSerializer.SerializeToUtf8Bytes(value, DomainJson.Options), withLines: false);

    /// <summary>The place of the value at a path, or of the nearest one that encloses it.</summary>
    public Place PlaceOf(InputPath path)
    {
        var node = this;
        var place = default(Place);
        foreach (var segment in path.Segments)
        {
            var next = node switch
            {
                MapNode map => map.Members.FirstOrDefault(member => member.Key == segment),
                ListNode list => list
                    .Items.Select((item, index) => new Member($"[{index}]", item, item.Place))
                    .FirstOrDefault(member => member.Key == segment),
                _ => default,
            };
            if (next.Value is null)
            {
                break;
            }

            node = next.Value;
            place = next.Place;
        }

        return place;
    }
}

public readonly record struct Member(string Key, Node Value, Place Place = default);

/// <summary>Keys may repeat here, so that the reader can report it.</summary>
public sealed record MapNode(IReadOnlyList<Member> Members, Place Place = default) : Node(Place)
{
    public Node? this[string key] => Members.FirstOrDefault(member => member.Key == key).Value;
}

public sealed record ListNode(IReadOnlyList<Node> Items, Place Place = default) : Node(Place);

/// <summary>
/// Any single value, as text. The field that it lands in decides what it means, so <c>NO</c> stays nitric oxide.
/// </summary>
public sealed record ScalarNode(string Text, Place Place = default) : Node(Place);

public sealed record NullNode(Place Place = default) : Node(Place);

internal sealed class NodeConverter : JsonConverter<Node>
{
    public override Node Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonText.Read(ref reader);

    public override void Write(Utf8JsonWriter writer, Node value, JsonSerializerOptions options)
    {
        switch (value)
        {
            case MapNode map:
                writer.WriteStartObject();
                foreach (var member in map.Members)
                {
                    writer.WritePropertyName(member.Key);
                    Write(writer, member.Value, options);
                }

                writer.WriteEndObject();
                break;
            case ListNode list:
                writer.WriteStartArray();
                foreach (var item in list.Items)
                {
                    Write(writer, item, options);
                }

                writer.WriteEndArray();
                break;
            default:
                writer.WriteStringValue((value as ScalarNode)?.Text);
                break;
        }
    }
}
