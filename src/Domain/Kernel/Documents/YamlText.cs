using System.Text.Json;
using System.Text.Json.Nodes;
using OccuHealth.Domain.Validation;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;

namespace OccuHealth.Domain.Documents;

/// <summary>
/// Reads YAML from its parser's events, which keeps lines and repeated keys and lets aliases be bounded.
/// </summary>
public sealed class YamlText
{
    /// <summary>
    /// How many values aliases may stand for in all. It stops a small file from unfolding into a huge one.
    /// </summary>
    public const int MaxAliasedValues = 1_000_000;

    // A long text counts as several values, since each alias of it is stored in full.
    private const int CharactersPerValue = 100;

    private readonly Parser _parser;
    private readonly Dictionary<AnchorName, (Node Node, long Values, int Levels)> _anchors = [];
    private int _deepest;
    private long _values;
    private long _aliasedValues;

    private YamlText(string text) => _parser = new Parser(new StringReader(text));

    private int Line => (int)(_parser.Current?.Start.Line ?? 1);

    public static Node Parse(string text)
    {
        var yaml = new YamlText(text);
        try
        {
            return yaml.ReadOnlyDocument();
        }
        catch (YamlException error)
        {
            throw new InvalidInputException(
                "",
                $"This is not valid YAML: {error.Message} Check the indentation (spaces, not tabs), "
                    + $"brackets and quotes.",
                (int)error.Start.Line
            );
        }
        catch (Exception error)
            when (error is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            // The scanner reports some unclosed brackets and quotes this way.
            throw new InvalidInputException(
                "",
                "This is not valid YAML. Look for an unclosed bracket or quote.",
                yaml.Line
            );
        }
    }

    public static string Write<T>(T value) =>
        new SerializerBuilder()
            .WithQuotingNecessaryStrings()
            .DisableAliases()
            .WithNewLine("\n")
            .Build()
            .Serialize(Plain(JsonSerializer.SerializeToNode(value, DomainJson.Options)));

    private static object? Plain(JsonNode? node) =>
        node switch
        {
            JsonObject map => map.ToDictionary(member => member.Key, member => Plain(member.Value)),
            JsonArray list => list.Select(Plain).ToList(),
            _ => node?.GetValueKind() switch
            {
                JsonValueKind.String => node.GetValue<string>(),
                JsonValueKind.Number => node.GetValue<double>(),
                _ => node?.GetValue<bool>(),
            },
        };

    private Node ReadOnlyDocument()
    {
        _parser.Consume<StreamStart>();
        Node? root = null;
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            var document = Read(0);
            if (document is not NullNode)
            {
                root = root is null
                    ? document
                    : throw new InvalidInputException(
                        "",
                        "The file holds a second YAML document. Keep one to a file.",
                        document.Place.Line
                    );
            }

            _parser.Consume<DocumentEnd>();
        }

        return root ?? new NullNode();
    }

    private Node Read(int depth)
    {
        var place = new Place(Line);
        Reach(depth, place);
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Resolve(alias, depth, place);
        }

        var before = _values;
        var deepestBefore = _deepest;
        var start = _parser.Consume<NodeEvent>();
        _values += 1 + (start is Scalar text ? text.Value.Length / CharactersPerValue : 0);
        _deepest = depth;
        Node node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new NullNode(place),
            Scalar scalar => new ScalarNode(scalar.Value, place),
            SequenceStart => ReadList(depth, place),
            _ => ReadMap(depth, place),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = (node, _values - before, _deepest - depth);
        }

        _deepest = Math.Max(_deepest, deepestBefore);
        return node;
    }

    private void Reach(int depth, Place place) =>
        _deepest =
            depth <= Node.MaxDepth
                ? Math.Max(_deepest, depth)
                : throw new InvalidInputException(
                    "",
                    $"The document is nested more than {Node.MaxDepth} levels deep.",
                    place.Line
                );

    private Node Resolve(AnchorAlias alias, int depth, Place place)
    {
        if (!_anchors.TryGetValue(alias.Value, out var target))
        {
            throw new InvalidInputException("", $"The alias *{alias.Value} has no anchor above it.", place.Line);
        }

        Reach(depth + target.Levels, place);
        _values += target.Values;
        return (_aliasedValues += target.Values) <= MaxAliasedValues
            ? target.Node
            : throw new InvalidInputException(
                "",
                $"The aliases stand for more than {MaxAliasedValues} values. Write the study out without them.",
                place.Line
            );
    }

    private ListNode ReadList(int depth, Place place)
    {
        var items = new List<Node>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return new(items, place);
    }

    private MapNode ReadMap(int depth, Place place)
    {
        var members = new List<Member>();
        var merged = new List<Member>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key =
                Read(depth + 1) as ScalarNode
                ?? throw new InvalidInputException("", "A key must be a word or a name in quotes.", Line);
            var value = Read(depth + 1);
            if (
                key.Text == "<<"
                && (value is ListNode list ? list.Items : [value]) is var sources
                && sources.All(source => source is MapNode)
            )
            {
                merged.AddRange(sources.Cast<MapNode>().SelectMany(source => source.Members));
            }
            else
            {
                members.Add(new(key.Text, value, key.Place));
            }
        }

        if (merged.Count > 0)
        {
            var keys = members.Select(member => member.Key).ToHashSet();
            members.AddRange(merged.Where(member => keys.Add(member.Key)));
        }

        return new(members, place);
    }
}
