using OccuHealth.Domain.Documents;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Workbooks;

/// <summary>A workbook that was read.</summary>
/// <param name="Document">The study, with the cell of each value.</param>
/// <param name="Origin">Null for a template.</param>
/// <param name="OtherSheets">The user's own sheets, which are not read.</param>
internal sealed record StudyWorkbook(Node Document, WorkbookOrigin? Origin, IReadOnlyList<string> OtherSheets)
{
    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>Whether it starts as an xlsx or xls file does, which a study in text never would.</summary>
    public static bool IsSpreadsheet(ReadOnlySpan<byte> start) =>
        start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool Recognises(InputFile file)
    {
        try
        {
            return IsSpreadsheet(file.Start(4))
                && AboutSheet.Find(new TableFile(file, TableOptions.None).Sheets) is not null;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    public static Node Read(InputFile file) => Open(file).Document;

    /// <exception cref="InvalidInputException">With every fault in the sheets' layout.</exception>
    public static StudyWorkbook Open(InputFile file)
    {
        var sheets = new TableFile(file, TableOptions.None).Sheets;
        var about = AboutSheet.Find(sheets)
            ?? throw new InvalidInputException(
                file.Name,
                $"This is not a study workbook: the sheet '{AboutSheet.Name}' that marks one is missing, "
                    + $"or its cells were moved. Start from 'occuhealth template' or an export."
            );
        var study = new Branch(new(Cell: $"{SheetForm.All[0].Name}!A1"));
        var problems = new ProblemList();
        var unread = sheets.Where(sheet => sheet != about && sheet.Name != WorkbookWriter.ChoicesSheet).ToList();
        var faulty = new HashSet<string>();
        foreach (var form in SheetForm.All)
        {
            var before = problems.Count;
            if (
                unread.Find(sheet => form.Name.Equals(sheet.Name?.Trim(), StringComparison.OrdinalIgnoreCase))
                is not { } found
            )
            {
                problems.Add(
                    InputPath.Root,
                    "This sheet is missing or renamed. Copy it from a template; to empty a section, remove its rows.",
                    new(Cell: $"{form.Name}!A1")
                );
            }
            else if (unread.Remove(found) && !faulty.Contains(form.Path.Key))
            {
                using var rows = found.Read();
                new SheetReader(form, rows, study, problems).Read();
            }

            // A grid would only echo the faults of the sheet that it belongs to.
            if (problems.Count > before && form.Layout == SheetLayout.Entries)
            {
                faulty.Add(form.Path.Key);
            }
        }

        problems.ThrowIfAny();
        return new(study.ToNode(), AboutSheet.OriginIn(about), [.. unread.Select(sheet => sheet.Name!)]);
    }
}
