using System.IO.Pipelines;
using System.Text;
using ClosedXML.Excel;
using OccuHealth.Service.Reports;

namespace OccuHealth.Service.Tests.Reports;

public class SpreadsheetTests(SharedService shared)
{
    [Fact]
    public async Task Each_format_is_exported_with_the_unrounded_figures_of_the_revision_asked_for()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.SimplePfd, TestStudy.DetailedPfd, TestStudy.Pid);
        var emission = (await shared.Admin.GetAsync($"{key}/revisions/2/assessment"))["substances"]["benzene"][
            "emissionKgPerH"
        ];
        async Task<string> ExportAsync(string format, string extension)
        {
            var path = shared.NewPath(extension);
            Assert.Equal(
                0,
                (
                    await shared.Service.CommandAsync(
                        "export",
                        key,
                        "--format",
                        format,
                        "--revision",
                        "2",
                        "--out",
                        path
                    )
                ).ExitCode
            );
            return path;
        }

        using var book = new XLWorkbook(await ExportAsync("xlsx", ".xlsx"));
        var history = book.Worksheet("history");
        var column = history
            .Row(1)
            .CellsUsed()
            .Single(cell => cell.GetText() == "substances.benzene.emissionKgPerH")
            .Address.ColumnNumber;

        Assert.Equal((3, (double)emission), (history.RowsUsed().Count(), history.Cell(3, column).GetDouble()));
        Assert.Contains(
            $"\"substances.benzene.emissionKgPerH\",\"benzene: emission\",\"kg/h\",{emission}",
            File.ReadAllLines(await ExportAsync("figures-csv", ".csv"))
        );
        Assert.Contains($",{emission}", File.ReadAllText(await ExportAsync("history-csv", ".csv")));
        Assert.Contains("report of revision 2", File.ReadAllText(await ExportAsync("report", ".html")));
    }

    [Fact]
    public async Task The_page_gives_the_same_files_as_the_routes()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.SimplePfd, TestStudy.Pid);
        using var browser = await FormBrowser.SignedInAsync(await shared.Service.AddPersonAsync(key, "reviewer"));
        foreach (
            var (query, route) in new[]
            {
                ("save", "report"),
                ("sheet&format=figures-csv", "figures-csv"),
                ("sheet&format=history-csv", "history-csv"),
            }
        )
        {
            Assert.Equal(
                (await shared.Admin.SendAsync("GET", $"{key}/revisions/1/{route}")).Expect(200).Text,
                (await browser.GetAsync($"/projects/{key}/report?revision=1&handler={query}")).Expect(200).Text
            );
        }
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("+1", "\"'+1\"")]
    [InlineData("-1", "\"'-1\"")]
    [InlineData(" @SUM(A1)", "\"' @SUM(A1)\"")]
    [InlineData("a\",=1\n<µ>&", "\"a\"\",=1\n<µ>&\"")]
    public async Task Text_is_no_formula_and_a_negative_number_stays_a_number(string text, string field)
    {
        var sheet = new ExportSheet(
            "sheet",
            ["a", "b", "c"],
            new[] { new object[] { text, null, -0.5 } }.ToAsyncEnumerable()
        );
        var csv = new MemoryStream();
        var xlsx = new MemoryStream();
        await CsvExport.WriteAsync(sheet, PipeWriter.Create(csv), TestContext.Current.CancellationToken);
        await XlsxExport.WriteAsync([sheet], PipeWriter.Create(xlsx), TestContext.Current.CancellationToken);
        using var book = new XLWorkbook(xlsx);
        var row = book.Worksheet(1).Row(2);

        Assert.Equal($"\uFEFF\"a\",\"b\",\"c\"\r\n{field},,-0.5\r\n", Encoding.UTF8.GetString(csv.ToArray()));
        Assert.Equal(
            (false, text, true, -0.5),
            (row.Cell(1).HasFormula, row.Cell(1).GetText(), row.Cell(2).IsEmpty(), row.Cell(3).GetDouble())
        );
    }
}
