using System.Globalization;
using System.Text;
using System.Text.Json;
using ClosedXML.Excel;
using OccuHealth.Domain.Documents;

namespace OccuHealth.Service.Workbooks;

/// <summary>A value in one cell, both ways. A list is 'a; b', and what that cannot say is JSON.</summary>
internal static class CellText
{
    public const string EmptyGroup = "{}";

    public static bool IsSingle(Shape shape) =>
        shape.Kind is not (ShapeKind.List or ShapeKind.Map or ShapeKind.Record or ShapeKind.Document);

    public static bool IsNumber(Shape shape) => shape.Kind is ShapeKind.Number or ShapeKind.Count;

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>A spreadsheet keeps 15 significant digits.</summary>
    public static bool FitsCell(double number) =>
        Number(number.ToString("G15", CultureInfo.InvariantCulture)) == number;

    // ClosedXML takes a first apostrophe for the mark of a text cell, and drops it.
    public static XLCellValue Text(string text) => text.StartsWith('\'') ? $"'{text}" : text;

    public static XLCellValue Write(Node? node, Shape shape) =>
        node switch
        {
            null => Blank.Value,
            ScalarNode scalar when IsNumber(shape) && Number(scalar.Text) is { } number && FitsCell(number) => number,
            ScalarNode scalar when shape.Kind == ShapeKind.Flag => scalar.Text == "true" ? "yes" : "no",
            ScalarNode scalar when IsSingle(shape) => Text(scalar.Text),
            ListNode { Items.Count: > 0 } list
                when list.Items.All(item =>
                    item is ScalarNode { Text: [not ('[' or '{'), ..] text } && !text.Contains(';')
                ) => Text(string.Join("; ", list.Items.Cast<ScalarNode>().Select(item => item.Text))),
            _ => JsonSerializer.Serialize(node, DomainJson.Options),
        };

    /// <exception cref="InvalidInputException">For JSON that is not well formed.</exception>
    public static Node Read(string text, Shape shape, Place place)
    {
        if (IsSingle(shape))
        {
            return new ScalarNode(text, place);
        }

        if (shape.Kind == ShapeKind.List && text[0] != '[')
        {
            return new ListNode(
                [
                    .. text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                        .Select(item => new ScalarNode(item, place)),
                ],
                place
            );
        }

        return At(JsonText.Parse(Encoding.UTF8.GetBytes(text), withLines: false), place);
    }

    private static Node At(Node node, Place place) =>
        node switch
        {
            MapNode map => new MapNode(
                [.. map.Members.Select(member => new Member(member.Key, At(member.Value, place), place))],
                place
            ),
            ListNode list => new ListNode([.. list.Items.Select(item => At(item, place))], place),
            _ => node with { Place = place },
        };
}
