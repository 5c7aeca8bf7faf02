using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.Reports;

namespace OccuHealth.Service.Pages.Project;

internal sealed class ReportPage : ProjectPage
{
    public string Sheet(SpreadsheetFormat format) =>
        LinkAt(State.Revision, "report", ("handler", "sheet"), ("format", format));

    public Task<IActionResult> OnGetOpenAsync() => ReportAsync(download: false);

    public Task<IActionResult> OnGetSaveAsync() => ReportAsync(download: true);

    public async Task<IActionResult> OnGetSheetAsync([FromQuery] string? format)
    {
        var sheet = await Send(
            new GetSpreadsheet(
                Key,
                Shown,
                QueryChoice.Parse<SpreadsheetFormat>(format, "format") ?? SpreadsheetFormat.Xlsx
            )
        );
        await sheet.SendAsync(HttpContext);
        return new EmptyResult();
    }

    private async Task<IActionResult> ReportAsync(bool download)
    {
        var report = await Send(new GetReport(Key, Shown));
        await report.SendAsync(HttpContext, download);
        return new EmptyResult();
    }
}
