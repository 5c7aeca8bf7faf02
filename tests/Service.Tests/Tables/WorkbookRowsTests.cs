using ClosedXML.Excel;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Limits;
using OccuHealth.Service.Tables;
using static OccuHealth.Service.Tests.Tables.TableReaderTests;

namespace OccuHealth.Service.Tests.Tables;

public class WorkbookRowsTests
{
    private static readonly DateTime Day = new(2020, 4, 3);

    [Fact]
    public void Dates_and_numbers_read_the_same_however_they_are_stored()
    {
        var bytes = Workbook(
            [
                ["Invented"],
                [],
                ["Time", "Speed"],
                [Day.AddHours(14), 1.234],
                [43924.5833333, "1,234"],
                ["3.4.2020 14:00", " 1,2340 "],
                [Day.AddHours(14).AddMilliseconds(-5), 1.234],
                [Day, XLError.NoValueAvailable],
            ],
            sheet => sheet.Range("A1:B1").Merge()
        );

        Assert.Equal(Enumerable.Repeat((Day.AddHours(14), 1.234), 4), Read(bytes));
    }

    [Fact]
    public void A_hidden_sheet_gives_way_and_two_visible_ones_are_refused()
    {
        byte[] With(XLWorksheetVisibility visibility) =>
            Workbook(
                [
                    ["time", "speed"],
                    [Day, 1],
                ],
                sheet =>
                {
                    sheet.CopyTo("New").Cell("B2").Value = 2;
                    sheet.Visibility = visibility;
                }
            );

        Assert.Equal([(Day, 2.0)], Read(With(XLWorksheetVisibility.Hidden)));
        Assert.Contains(
            "--sheet",
            Assert.Throws<InvalidInputException>(() => Read(With(XLWorksheetVisibility.Visible))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_date_merged_downwards_joins_each_kind_of_time()
    {
        var bytes = Workbook(
            [
                ["date", "time"],
                [Day, TimeSpan.Zero],
                [Blank.Value, TimeSpan.FromHours(6)],
                [Blank.Value, 0.5],
                [Blank.Value, Day.AddHours(18)],
                [Day, "24:00"],
            ],
            sheet => sheet.Range("A2:A5").Merge()
        );

        Assert.Equal([0, 6, 12, 18, 24], Hours(bytes));
    }

    [Theory]
    [InlineData("0.25", "0.5", 6, 12)]
    [InlineData("0.30", "1.30", 0.5, 1.5)]
    [InlineData("0600", "2:30 PM", 6, 14.5)]
    public void A_column_of_times_is_read_in_one_way(
        string first,
        string second,
        double firstHour,
        double secondHour
    ) =>
        Assert.Equal(
            [firstHour, secondHour],
            Hours(System.Text.Encoding.UTF8.GetBytes($"date,time\n2020-04-03,{first}\n2020-04-03,{second}\n"))
        );

    [Theory]
    [InlineData("#N/A")]
    [InlineData("#DIV/0!")]
    [InlineData("=2*3")]
    public void A_failed_formula_is_not_taken_for_no_limit(string shown)
    {
        var bytes = Workbook(
            [
                ["CAS", "Limit (ppm)"],
                ["71-43-2", 1],
                [],
                ["108-88-3", shown == "#N/A" ? XLError.NoValueAvailable : XLError.DivisionByZero],
            ],
            sheet => _ = shown[0] == '=' ? sheet.Cell("B4").SetValue(Blank.Value).SetFormulaA1("2*3") : null
        );

        var message = Assert
            .Throws<InvalidInputException>(() =>
                LimitListFile.Read(InputFile.FromBytes("t", bytes), "site", TableOptions.None)
            )
            .Message;
        Assert.Contains("row 4, column B", message, StringComparison.Ordinal);
        Assert.Contains(shown, message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_list_of_limits_may_have_a_decimal_year_and_marks_for_no_value()
    {
        var file = InputFile.FromBytes(
            "t",
            "CAS,Limit (ppm),STEL (ppm),Skin,Year\n71-43-2,1,n/a,-,2024.0\n108-88-3,-,100,N/A,n/a\n"u8.ToArray()
        );
        var limits = LimitListFile.Read(file, "site", TableOptions.None).Limits;

        Assert.Equal(2024, limits["71-43-2"].Year);
        Assert.Null(limits["71-43-2"].ShortTermLimit);
        Assert.Null(limits["108-88-3"].Limit);
        Assert.Null(limits["108-88-3"].Year);
    }

    // Invented, and written by SheetJS as BIFF8: a hidden sheet, a merged title, a date cell, a serial date, a number
    // as text and #N/A.
    [Fact]
    public void An_xls_workbook_is_read() =>
        Assert.Equal(
            [(Day.AddHours(14.5), 1.5), (Day.AddDays(1), 2.5)],
            Read(File.ReadAllBytes(Path.Combine(Repository.Root, "tests/Service.Tests/Tables/invented.xls")))
        );

    [Fact]
    public void Every_sheet_of_a_simulator_export_opens()
    {
        var file = new TableFile(
            InputFile.FromPath(Repository.PublicData("simulators/aspen_DNMC_output.xlsx")),
            TableOptions.None
        );

        Assert.Contains(file.Sheets.SelectMany(sheet => sheet.Top(10_000)).ToList(), row =>
            row.Cells.Any(cell => cell.Contains("Temperature", StringComparison.OrdinalIgnoreCase))
        );
    }

    private static List<double> Hours(byte[] bytes)
    {
        using var table = new TableFile(InputFile.FromBytes("t", bytes), TableOptions.None).Require(["date"]);
        var times = table.Times(table.Columns[0], table.Columns[1]);
        var hours = new List<double>();
        while (table.Next())
        {
            hours.Add((times.Read()!.Value.Clock - Day).TotalHours);
        }

        return hours;
    }

    private static byte[] Workbook(XLCellValue[][] rows, Action<IXLWorksheet> change)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Mast");
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, value) in cells.Index())
            {
                sheet.Cell(row + 1, column + 1).Value = value;
            }
        }

        change(sheet);
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }
}
