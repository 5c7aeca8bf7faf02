using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Pages;

[AllowAnonymous]
internal sealed class SetPasswordPage : AppPage
{
    public Task<IActionResult> OnPostAsync(string? token) =>
        Submit(async () =>
        {
            await HttpContext.SignInAsync(await Send(new SetPassword(token, Typed("password"))));
            return LocalRedirect("~/");
        });
}
