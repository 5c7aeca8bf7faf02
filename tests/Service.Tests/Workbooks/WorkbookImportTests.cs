namespace OccuHealth.Service.Tests.Workbooks;

public sealed class WorkbookImportTests(SharedService shared)
{
    private string Book { get; } = shared.NewPath(".xlsx");

    [Fact]
    public async Task An_export_records_only_its_edits_and_cannot_undo_a_later_change()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Pid);
        Assert.Equal(
            0,
            (
                await shared.Service.CommandAsync(
                    "export",
                    key,
                    "--format",
                    "workbook",
                    "--revision",
                    "1",
                    "--out",
                    Book
                )
            ).ExitCode
        );
        Assert.Equal((0, 1), await ImportAsync(key));

        Edit(book => book.Worksheet("study").Cell("B2").Value = "Renamed");
        Assert.Equal((0, 2), await ImportAsync(key));
        Assert.Equal((0, 2), await ImportAsync(key));
        Assert.Equal("Renamed", (string)(await shared.Admin.GetAsync($"{key}/revisions/2/study"))["name"]);

        await shared.Admin.PatchAsync(key, "site: {leakHeight: 5 m}");
        var refused = await shared.Service.CommandAsync("import", key, Book, "-m", "Edits");
        Assert.Contains("changed in revision 3, after this workbook was exported at revision 1", refused.Error);
        Assert.Equal(3, await shared.Admin.LatestAsync(key));
    }

    [Fact]
    public async Task A_template_is_assessed_but_wipes_a_study_only_when_told_to()
    {
        Assert.Equal(0, (await CommandRun.OfAsync("template", "--out", Book)).ExitCode);
        Assert.Equal(2, (await CommandRun.OfAsync("template", "--out", Book)).ExitCode);
        Edit(book =>
            (book.Worksheet("study").Cell("B2").Value, book.Worksheet("study").Cell("B3").Value) = ("Plant", "pid")
        );
        Assert.Equal(0, (await CommandRun.OfAsync("assess", Book)).ExitCode);

        var key = await shared.Admin.CreateAsync(TestStudy.Pid);
        Assert.Equal((2, 1), await ImportAsync(key));
        Assert.Equal((0, 2), await ImportAsync(key, "--replace", "yes"));
    }

    private void Edit(Action<ClosedXML.Excel.XLWorkbook> edit) =>
        File.WriteAllBytes(Book, WorkbookTests.Edited(File.ReadAllBytes(Book), edit));

    private async Task<(int ExitCode, int Revision)> ImportAsync(string key, params string[] options) =>
        (
            (await shared.Service.CommandAsync(["import", key, Book, "-m", "Edits", .. options])).ExitCode,
            await shared.Admin.LatestAsync(key)
        );
}
