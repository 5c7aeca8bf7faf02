using ClosedXML.Excel;
using OccuHealth.Domain.Documents;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Workbooks;

/// <summary>
/// Gathers one sheet's cells into the study's document. What the values mean is checked later, as for any study.
/// </summary>
internal sealed class SheetReader(SheetForm form, RowReader rows, Branch study, ProblemList problems)
{
    private readonly Dictionary<string, Slot> _slots = form.Slots.ToDictionary(
        slot => slot.Heading,
        StringComparer.OrdinalIgnoreCase
    );
    private readonly Dictionary<string, int> _rowOf = [];
    private readonly string _name = form.Name;

    private string First => form.Layout == SheetLayout.Settings ? SheetForm.Key : SheetForm.Id;

    public void Read()
    {
        while (rows.Next() && rows.FilledCount == 0)
        {
            // Empty rows above the headings.
        }

        var header = rows.Number == 0 ? new RawRow(1, []) : rows.Copy();
        if (!Accepts(header))
        {
            return;
        }

        while (problems.Count < ProblemList.Limit && rows.Next())
        {
            var filled = Enumerable
                .Range(1, Math.Max(rows.FilledCount - 1, 0))
                .Where(column => !rows[column].IsEmpty && !IsMeaning(header[column]))
                .ToList();
            foreach (var column in filled.Where(column => header[column].Length == 0))
            {
                Refuse(Cell(column), "This value's column has no heading. Name the column, or clear the cell.");
            }

            filled.RemoveAll(column => header[column].Length == 0);
            if (filled.Count > 0 || (form.Layout == SheetLayout.Entries && !rows[0].IsEmpty))
            {
                ReadRow(header, filled);
            }
        }
    }

    private bool IsMeaning(string heading) =>
        form.Layout == SheetLayout.Settings && heading.Equals(SheetForm.Meaning, StringComparison.OrdinalIgnoreCase);

    private bool Accepts(RawRow header)
    {
        var before = problems.Count;
        if (!header[0].Equals(First, StringComparison.OrdinalIgnoreCase))
        {
            Refuse(Cell(0, header.Number), $"The sheet must start with its headings, and the first is '{First}'.");
            return false;
        }

        var isGrid = form.Layout == SheetLayout.Grid;
        var seen = new HashSet<string>(isGrid ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        string[] known = form.Layout == SheetLayout.Settings ? [SheetForm.Value, SheetForm.Meaning] : [.. _slots.Keys];
        foreach (var (column, heading) in header.Cells.Index().Skip(1).Where(cell => cell.Item.Length > 0))
        {
            if (!seen.Add(heading))
            {
                Refuse(Cell(column), $"The column {Wording.Quote(heading)} is repeated. Keep one.");
            }
            else if (!isGrid && !known.Contains(heading, StringComparer.OrdinalIgnoreCase))
            {
                Refuse(Cell(column), $"Unknown column {Wording.Quote(heading)}. {Wording.Remedy(heading, known)}");
            }
        }

        return problems.Count == before;
    }

    private void ReadRow(RawRow header, List<int> filled)
    {
        var id = rows[0].ToString();
        var setting = form.Layout == SheetLayout.Settings ? _slots.GetValueOrDefault(id) : null;
        var fault =
            id.Length == 0 ? $"The row has values but no {First}."
            : NumberText.IsFormulaError(id) ? $"The cell holds the error {id}."
            : !_rowOf.TryAdd(setting?.Heading ?? id, rows.Number)
                ? $"The {First} {Wording.Quote(id)} is repeated from row {_rowOf[setting?.Heading ?? id]}. Keep one."
            : form.Layout == SheetLayout.Settings && setting is null
                ? $"Unknown key {Wording.Quote(id)}. {Wording.Remedy(id, _slots.Keys)}"
            : form.Layout == SheetLayout.Grid && study.Find(form.Path.Then(id)) is null
                ? $"{Wording.Quote(id)} is not on the sheet '{form.Path}'. Add it there, or remove this row."
            : form.Layout == SheetLayout.Entries && filled.Count == 0 && _slots.ContainsKey(SheetForm.Value)
                ? $"{Wording.Quote(id)} has no value. Give one, or remove the row."
            : null;
        if (fault is not null)
        {
            Refuse(Cell(0), fault);
            return;
        }

        var record = setting is null ? study.Reach(form.Path.Then(id), Cell(0)) : study.Reach(form.Path, Cell(0));
        foreach (var column in filled)
        {
            var slot = setting ?? (form.Layout == SheetLayout.Grid ? form.Slots[0] : _slots[header[column]]);
            var target =
                form.Layout == SheetLayout.Grid
                    ? record.Reach(slot.Path, Cell(0)).Reach(new(header[column]), Cell(column))
                    : record.Reach(slot.Path, Cell(column));
            target.Value = ValueAt(column, slot);
        }
    }

    private Node? ValueAt(int column, Slot slot)
    {
        var text = rows[column].ToString();
        var fault =
            NumberText.IsFormulaError(text) ? $"The cell holds the error {text}. Correct its formula, or clear it."
            : slot.IsMarker && text != CellText.EmptyGroup
                ? $"'{slot.Heading}' is a group, whose values have their own cells. Clear this one."
            : slot.Field.Rules.Max > 1 && rows.IsShownAsPercent(column)
                ? $"The cell is shown as a percentage but holds {text}, so either could be meant. "
                    + $"Format it as a plain number."
            : null;
        try
        {
            if (fault is null)
            {
                return slot.IsMarker ? null : CellText.Read(text, slot.Shape, Cell(column));
            }
        }
        catch (InvalidInputException error)
        {
            fault = error.Problems[0].Message;
        }

        Refuse(Cell(column), fault);
        return null;
    }

    private Place Cell(int column, int? row = null) =>
        new(Cell: $"{_name}!{XLHelper.GetColumnLetterFromNumber(column + 1)}{row ?? rows.Number}");

    private void Refuse(Place cell, string message) => problems.Add(InputPath.Root, message, cell);
}
