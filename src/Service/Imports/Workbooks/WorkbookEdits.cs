using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Workbooks;

/// <summary>A workbook's document held against the study that it would replace.</summary>
internal sealed class WorkbookEdits
{
    // A spreadsheet program that turns text into a number cuts it after 15 significant digits.
    private const double CellPrecision = 1e-14;

    public WorkbookEdits(Node document, Study study) =>
        Document = Visit(document, Node.From(study), Shape.Of(typeof(Study)), InputPath.Root);

    /// <summary>With the study's own digits where a cell only lost the last ones.</summary>
    public Node Document { get; }

    /// <summary>The cell of each new entry and edited value, by <see cref="InputPath.Key"/>.</summary>
    public Dictionary<string, string> Places { get; } = [];

    /// <summary>The entries and groups that the workbook lacks.</summary>
    public List<string> Removed { get; } = [];

    private static Shape? Inner(Shape shape, string key) => shape.Item ?? shape.Find(key)?.Shape;

    private static bool Same(Node node, Node? known, Shape shape) =>
        (node, known) switch
        {
            (ScalarNode a, ScalarNode b)
                when CellText.IsNumber(shape)
                    && (CellText.Number(a.Text), CellText.Number(b.Text)) is ({ } read, { } kept) => read == kept
                || (!CellText.FitsCell(kept) && Math.Abs(read - kept) <= CellPrecision * Math.Abs(kept)),
            (ScalarNode a, ScalarNode b) => a.Text == b.Text
                || (shape.Kind == ShapeKind.Flag && (a.Text, b.Text) is ("yes", "true") or ("no", "false")),
            (ListNode a, ListNode b) => a.Items.Count == b.Items.Count
                && a.Items.Zip(b.Items).All(pair => Same(pair.First, pair.Second, shape.Item ?? shape)),
            _ => false,
        };

    private Node Visit(Node node, Node? known, Shape? shape, InputPath path)
    {
        if (shape is null)
        {
            return node;
        }

        var same = Same(node, known, shape);
        if ((node is MapNode ? known is null : !same) && node.Place.Cell is { } cell)
        {
            Places[path.Key] = cell;
        }

        if (node is not MapNode map)
        {
            return same && known is ScalarNode kept ? kept with { Place = node.Place } : node;
        }

        var rest = (known as MapNode)?.Members.ToDictionary(member => member.Key, member => member.Value) ?? [];
        List<Member> members =
        [
            .. map.Members.Select(member =>
                member with
                {
                    Value = Visit(
                        member.Value,
                        rest.Remove(member.Key, out var value) ? value : null,
                        Inner(shape, member.Key),
                        path.Then(member.Key)
                    ),
                }
            ),
        ];
        Removed.AddRange(
            rest.Where(pair => pair.Value is MapNode { Members.Count: > 0 })
                .Select(pair => path.Then(pair.Key).ToString())
        );
        return map with { Members = members };
    }
}
