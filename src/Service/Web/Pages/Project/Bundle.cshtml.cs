using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using OccuHealth.Service.Bundles;

namespace OccuHealth.Service.Pages.Project;

/// <summary>The bundle for someone who is signed in with a browser, and so has no token for the route.</summary>
internal sealed class BundlePage(ISender sender) : PageModel
{
    public async Task<IActionResult> OnGetAsync([FromRoute] string key)
    {
        await GetBundle.SendAsync(key, sender, HttpContext);
        return new EmptyResult();
    }
}
