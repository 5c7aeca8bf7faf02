using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Pages;

[AllowAnonymous]
internal sealed class SignInPage : AppPage
{
    public Task<IActionResult> OnPostAsync(string? returnUrl) =>
        Submit(async () =>
        {
            await HttpContext.SignInAsync(await Send(new CheckPassword(Typed("name"), Typed("password"))));
            return LocalRedirect(Url.IsLocalUrl(returnUrl) ? returnUrl : "~/");
        });

    /// <summary>What a page asks before it sends a form. No other site can read the answer.</summary>
    public IActionResult OnGetSession([FromServices] IAntiforgery antiforgery) =>
        new JsonResult(
            new
            {
                SignedIn = Caller.Account is not null,
                Token = antiforgery.GetAndStoreTokens(HttpContext).RequestToken,
            }
        );

    public async Task<IActionResult> OnPostOutAsync()
    {
        await HttpContext.SignOutAsync();
        return LocalRedirect("~/sign-in");
    }
}
