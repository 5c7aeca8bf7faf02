using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Pages;

[AllowAnonymous]
internal sealed class SignInPage : AppPage
{
    public Task<IActionResult> OnPostAsync(string? returnUrl) => Submit(async () =>
    {
        await HttpContext.SignInAsync(await Send(new CheckPassword(Typed("name"), Typed("password"))));
        return LocalRedirect(Url.IsLocalUrl(returnUrl) ? returnUrl : "~/");
    });

    public async Task<IActionResult> OnPostOutAsync()
    {
        await HttpContext.SignOutAsync();
        return LocalRedirect("~/sign-in");
    }
}
