using ClosedXML.Excel;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Workbooks;

/// <summary>Writes a study, or an empty template, as the sheets of <see cref="SheetForm.All"/>.</summary>
internal sealed class WorkbookWriter(XLWorkbook book, Node study)
{
    public const string ChoicesSheet = "choices";

    // Drop-down lists reach this far below the last entry.
    private const int SpareRows = 2000;
    private const string TextFormat = "@";

    private readonly List<(IXLRange Cells, IReadOnlyList<string> Choices, string? Section)> _dropDowns = [];

    public static byte[] Write(Study? study, WorkbookOrigin? origin = null)
    {
        using var book = new XLWorkbook();
        AboutSheet.Write(book, origin);
        new WorkbookWriter(book, study is null ? new MapNode([]) : Node.From(study)).WriteSheets();
        using var file = new MemoryStream();
        book.SaveAs(file);
        return file.ToArray();
    }

    private static Node? At(Node? node, InputPath path) =>
        path.Segments.Aggregate(node, (outer, key) => (outer as MapNode)?[key]);

    private static IReadOnlyList<Member> Members(Node? node) => (node as MapNode)?.Members ?? [];

    private static bool IsEmptyGroup(Node? node, Shape shape) =>
        node is MapNode map
        && map.Members.All(member => shape.Find(member.Key) is { } field && IsEmptyGroup(member.Value, field.Shape));

    private static XLCellValue ValueOf(Node? record, Slot slot)
    {
        if (!slot.IsMarker)
        {
            return CellText.Write(At(record, slot.Path), slot.Shape);
        }

        if (IsEmptyGroup(At(record, slot.Path), slot.Shape))
        {
            return CellText.EmptyGroup;
        }

        return Blank.Value;
    }

    private static string Note(Slot slot) =>
        slot.IsMarker
            ? $"{CellText.EmptyGroup} keeps this group in the study although it is empty."
            : string.Concat(
                slot.Field.Rules.Description,
                slot.Shape.Dimension is { } dimension ? $" With its unit, such as {dimension.Example}." : "",
                slot.Shape.Kind == ShapeKind.List ? " Separate several with semicolons." : "",
                slot.Shape.Kind == ShapeKind.List && slot.Field.Choices.Count > 0
                    ? $" From: {string.Join(", ", slot.Field.Choices)}."
                    : "",
                !slot.Field.Required ? ""
                    : slot.Path.Segments.Count > 1
                        ? $" Required with any other '{slot.Path.First(slot.Path.Segments.Count - 1)}' value."
                    : " Required."
            );

    private static void Head(
        IXLWorksheet sheet,
        int column,
        string heading,
        string? note,
        bool isText = true,
        double width = 16
    )
    {
        sheet.Column(column).Width = Math.Clamp(heading.Length + 4, width, 120);
        if (isText)
        {
            // So that a spreadsheet program leaves 007 and 71-43-2 as they are typed.
            sheet.Column(column).Style.NumberFormat.Format = TextFormat;
        }

        var cell = sheet.Cell(1, column).SetValue(CellText.Text(heading));
        cell.Style.Font.SetBold()
            .Fill.SetBackgroundColor(XLColor.FromHtml("#E3ECF2"))
            .NumberFormat.SetFormat(TextFormat);
        if (note is not null)
        {
            var comment = cell.CreateComment();
            comment.AddText(note);
            comment.Style.Size.SetWidth(45).Size.SetHeight(40 + (note.Length / 3));
        }
    }

    private static void Put(IXLWorksheet sheet, int row, int column, XLCellValue value)
    {
        if (!value.IsBlank)
        {
            sheet.Cell(row, column).Value = value;
        }
    }

    private void WriteSheets()
    {
        foreach (var form in SheetForm.All)
        {
            var sheet = book.AddWorksheet(form.Name);
            Action<IXLWorksheet, SheetForm> write = form.Layout switch
            {
                SheetLayout.Settings => Settings,
                SheetLayout.Entries => Entries,
                _ => Grid,
            };
            write(sheet, form);
            sheet.SheetView.Freeze(1, 1);
        }

        var choices = book.AddWorksheet(ChoicesSheet).Hide();
        var column = 0;
        foreach (var (cells, words, section) in _dropDowns)
        {
            column += section is null ? 1 : 0;
            var source = section is null
                ? choices.Cell(1, column).InsertData(words)
                : book.Worksheet(section).Range(2, 1, LastRow(Members(At(study, new(section.Split('.'))))), 1);
            cells.CreateDataValidation().List(source);
        }
    }

    private static int LastRow(IReadOnlyList<Member> entries) =>
        Math.Min(entries.Count + SpareRows, XLHelper.MaxRowNumber);

    private void Settings(IXLWorksheet sheet, SheetForm form)
    {
        Head(sheet, 1, SheetForm.Key, form.Description, width: 30);
        Head(sheet, 2, SheetForm.Value, null, isText: false, width: 36);
        Head(sheet, 3, SheetForm.Meaning, null, width: 110);
        var record = At(study, form.Path);
        foreach (
            var (index, slot) in form.Slots.Where(slot => !slot.IsMarker || !ValueOf(record, slot).IsBlank).Index()
        )
        {
            var row = index + 2;
            sheet
                .Cell(row, 2)
                .Style.Alignment.SetHorizontal(XLAlignmentHorizontalValues.Left)
                .NumberFormat.SetFormat(CellText.IsNumber(slot.Shape) ? "General" : TextFormat);
            Put(sheet, row, 1, slot.Heading);
            Put(sheet, row, 2, ValueOf(record, slot));
            Put(sheet, row, 3, Note(slot));
            Offer(sheet.Range(row, 2, row, 2), slot);
        }
    }

    private void Entries(IXLWorksheet sheet, SheetForm form)
    {
        var entries = Ids(sheet, form, form.IdsFrom);
        foreach (
            var (index, slot) in form
                .Slots.Where(slot => !slot.IsMarker || entries.Any(entry => !ValueOf(entry.Value, slot).IsBlank))
                .Index()
        )
        {
            Head(sheet, index + 2, slot.Heading, Note(slot), !CellText.IsNumber(slot.Shape));
            Offer(sheet.Range(2, index + 2, LastRow(entries), index + 2), slot);
            foreach (var (row, entry) in entries.Index())
            {
                Put(sheet, row + 2, index + 2, ValueOf(entry.Value, slot));
            }
        }
    }

    private void Grid(IXLWorksheet sheet, SheetForm form)
    {
        var entries = Ids(sheet, form, form.Path.ToString());
        var slot = form.Slots[0];
        var section = slot.Field.Rules.Refers;
        var offered = section is null ? [] : Members(At(study, new(section.Split('.'))));
        var columns = offered
            .Concat(entries.SelectMany(entry => Members(At(entry.Value, slot.Path))))
            .Select(member => member.Key)
            .Distinct()
            .Index()
            .ToDictionary(key => key.Item, key => key.Index + 2);
        if (columns.Count >= XLHelper.MaxColumnNumber)
        {
            throw new InvalidInputException(
                form.Name,
                $"This needs {columns.Count} columns, more than a sheet has. Use the study's YAML form."
            );
        }

        // Headings that the user adds stay text too.
        sheet.Row(1).Style.Font.SetBold().NumberFormat.SetFormat(TextFormat);
        foreach (var (key, column) in columns)
        {
            Head(sheet, column, key, null, !CellText.IsNumber(slot.Shape));
        }

        if (section is not null)
        {
            _dropDowns.Add((sheet.Range(1, 2, 1, XLHelper.MaxColumnNumber), [], section));
        }

        foreach (var (row, entry) in entries.Index())
        {
            foreach (var member in Members(At(entry.Value, slot.Path)))
            {
                Put(sheet, row + 2, columns[member.Key], CellText.Write(member.Value, slot.Shape));
            }
        }
    }

    private IReadOnlyList<Member> Ids(IXLWorksheet sheet, SheetForm form, string? section)
    {
        var entries = Members(At(study, form.Path));
        if (entries.Count >= XLHelper.MaxRowNumber)
        {
            throw new InvalidInputException(
                form.Name,
                $"This needs {entries.Count} rows, more than a sheet has. Use the study's YAML form."
            );
        }

        var note =
            form.Layout == SheetLayout.Grid
                ? $"{Note(form.Slots[0])} A row for each id of '{form.Path}'; name each column in this row."
                : $"{form.Description} One a row.";
        Head(sheet, 1, SheetForm.Id, note, width: 24);
        foreach (var (row, entry) in entries.Index())
        {
            Put(sheet, row + 2, 1, CellText.Text(entry.Key));
        }

        if (section is not null)
        {
            _dropDowns.Add((sheet.Range(2, 1, LastRow(entries), 1), [], section));
        }

        return entries;
    }

    private void Offer(IXLRange cells, Slot slot)
    {
        var choices = slot.Shape.Kind == ShapeKind.Flag ? ["yes", "no"] : slot.Field.Choices;
        var section = slot.Path.Segments.Count > 0 ? slot.Field.Rules.Refers : null;
        if (CellText.IsSingle(slot.Shape) && (choices.Count > 0 || section is not null))
        {
            _dropDowns.Add((cells, choices, section));
        }
    }
}
