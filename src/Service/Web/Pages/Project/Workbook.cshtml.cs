using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using OccuHealth.Service.Revisions;
using OccuHealth.Service.Workbooks;

namespace OccuHealth.Service.Pages.Project;

/// <summary>The workbook for someone who is signed in with a browser, and so has no token for the route.</summary>
internal sealed class WorkbookPage(ISender sender) : PageModel
{
    public async Task<IActionResult> OnGetAsync(
        [FromRoute] string key,
        [FromQuery] string? revision,
        [FromQuery] bool template
    )
    {
        // Like every page of a project, the template's is for its people alone.
        var state = await sender.Send(new GetState(key, RevisionChoice.Parse(revision)), HttpContext.RequestAborted);
        var file = template
            ? GetWorkbook.Template()
            : await sender.Send(new GetWorkbook(key, new(state.Revision)), HttpContext.RequestAborted);
        return File(file.Content, StudyWorkbook.MediaType, file.Name);
    }
}
