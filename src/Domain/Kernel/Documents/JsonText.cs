using System.Text;
using System.Text.Json;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Documents;

public static class JsonText
{
    private static readonly JsonReaderOptions Forgiving = new()
    {
        MaxDepth = Node.MaxDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static Node Parse(ReadOnlySpan<byte> utf8, bool withLines = true)
    {
        var reader = new Utf8JsonReader(utf8, Forgiving);
        var lines = new LineCounter(withLines ? utf8 : default);
        try
        {
            reader.Read();
            var root = Read(ref reader, ref lines);
            reader.Read(); // Throws on anything after the root.
            return root;
        }
        catch (JsonException error)
        {
            throw new InvalidInputException(
                "",
                $"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]}",
                (int?)error.LineNumber + 1
            );
        }
    }

    internal static Node Read(ref Utf8JsonReader reader)
    {
        var none = default(LineCounter);
        return Read(ref reader, ref none);
    }

    private static Node Read(ref Utf8JsonReader reader, ref LineCounter lines)
    {
        var place = lines.At(reader.TokenStartIndex);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var members = new List<Member>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var keyPlace = lines.At(reader.TokenStartIndex);
                    var key = Text(ref reader, keyPlace);
                    reader.Read();
                    members.Add(new(key, Read(ref reader, ref lines), keyPlace));
                }

                return new MapNode(members, place);
            case JsonTokenType.StartArray:
                var items = new List<Node>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(Read(ref reader, ref lines));
                }

                return new ListNode(items, place);
            case JsonTokenType.Null:
                return new NullNode(place);
            case JsonTokenType.String:
                return new ScalarNode(Text(ref reader, place), place);
            default:
                return new ScalarNode(
                    reader.HasValueSequence
                        ? Encoding.UTF8.GetString(reader.ValueSequence)
                        : Encoding.UTF8.GetString(reader.ValueSpan),
                    place
                );
        }
    }

    private static string Text(ref Utf8JsonReader reader, Place place)
    {
        try
        {
            return reader.GetString() ?? "";
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException(
                "",
                "A string is not valid Unicode. Save the document as UTF-8.",
                place.Line
            );
        }
    }

    private ref struct LineCounter(ReadOnlySpan<byte> text)
    {
        private readonly ReadOnlySpan<byte> _text = text;
        private int _position;
        private int _breaks;

        public Place At(long position)
        {
            if (_text.IsEmpty)
            {
                return default;
            }

            _breaks += _text[_position..(int)position].Count((byte)'\n');
            _position = (int)position;
            return new(_breaks + 1);
        }
    }
}
