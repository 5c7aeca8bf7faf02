using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Workbooks;

internal enum SheetLayout
{
    /// <summary>A row for each key of one record.</summary>
    Settings,

    /// <summary>A row for each id, and a column for each key.</summary>
    Entries,

    /// <summary>A map inside each entry of another sheet, such as the streams' compositions.</summary>
    Grid,
}

/// <summary>A column, or a row of settings.</summary>
/// <param name="Path">From the sheet's record or entry; empty when the entry is a single value.</param>
/// <param name="Field">Its description and rules.</param>
/// <param name="Shape">What its cell holds.</param>
/// <param name="IsMarker">
/// Written only as <c>{}</c>, for a group that is present and empty, which blank cells cannot say.
/// </param>
internal sealed record Slot(InputPath Path, Field Field, Shape Shape, bool IsMarker = false)
{
    public string Heading { get; } = Path.Segments.Count == 0 ? "value" : Path.ToString();
}

/// <summary>
/// One sheet of the workbook. The sheets follow from the study's <see cref="Shape"/>, so a new field needs no work
/// here.
/// </summary>
/// <param name="Layout">How it is laid out.</param>
/// <param name="Path">The record or map in the study that its rows belong to.</param>
/// <param name="Description">What it holds.</param>
/// <param name="Slots">For a grid, the one map that it shows.</param>
internal sealed record SheetForm(SheetLayout Layout, InputPath Path, string Description, List<Slot> Slots)
{
    public const string Id = "id";
    public const string Key = "key";
    public const string Value = "value";
    public const string Meaning = "meaning";
    private const int LongestName = 31;

    /// <summary>A grid comes after the sheet whose entries it belongs to.</summary>
    public static IReadOnlyList<SheetForm> All { get; } = Derive();

    public string Name =>
        (
            Layout == SheetLayout.Grid ? $"{Path}.{Slots[0].Path}"
            : Path.Segments.Count == 0 ? "study"
            : Path.ToString()
        ) switch
        {
            { Length: > LongestName } name => name[^LongestName..],
            var name => name,
        };

    private static List<SheetForm> Derive()
    {
        List<SheetForm> sheets = [new(SheetLayout.Settings, InputPath.Root, "The study's name and stage.", [])];
        Add(sheets, sheets[0], InputPath.Root, Shape.Of(typeof(Study)));
        return sheets;
    }

    private static void Add(List<SheetForm> sheets, SheetForm sheet, InputPath within, Shape record)
    {
        var defaults = Activator.CreateInstance(record.Type)!;
        foreach (var field in record.Fields)
        {
            var path = within.Then(field.Name);
            var shape = field.Shape;
            var description = field.Rules.Description;
            var isSettings = sheet.Layout == SheetLayout.Settings;
            var isGroup =
                shape.Kind == ShapeKind.Record
                || (shape.Kind == ShapeKind.Map && (isSettings || CellText.IsSingle(shape.Item!)));
            if (!isGroup || field.Get(defaults) is null)
            {
                sheet.Slots.Add(new(path, field, shape, isGroup));
            }

            if (shape.Kind == ShapeKind.Record && sheet.Path.Segments.Count == 0)
            {
                sheets.Add(new(SheetLayout.Settings, path, description, []));
                Add(sheets, sheets[^1], InputPath.Root, shape);
            }
            else if (shape.Kind == ShapeKind.Record)
            {
                Add(sheets, sheet, path, shape);
            }
            else if (isGroup && !isSettings)
            {
                sheets.Add(new(SheetLayout.Grid, sheet.Path, description, [new(path, field, shape.Item!)]));
            }
            else if (isGroup)
            {
                var ofRecords = shape.Item!.Kind == ShapeKind.Record;
                sheets.Add(
                    new(
                        SheetLayout.Entries,
                        new([.. sheet.Path.Segments, .. path.Segments]),
                        description,
                        ofRecords ? [] : [new(InputPath.Root, field, shape.Item)]
                    )
                    {
                        IdsFrom = field.Rules.Refers,
                    }
                );
                Add(sheets, sheets[^1], InputPath.Root, ofRecords ? shape.Item : Shape.Of(typeof(object)));
            }
        }
    }

    /// <summary>The section whose ids this sheet's ids must be among.</summary>
    public string? IdsFrom { get; private init; }
}
