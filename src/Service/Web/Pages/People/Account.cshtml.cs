using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Pages.People;

internal sealed class AccountPage : TokensPage
{
    protected override string? Whose => null;

    public Task<IActionResult> OnPostPasswordAsync() =>
        Submit(async () =>
        {
            await HttpContext.SignInAsync(
                await Send(
                    new ChangePassword(new() { Password = Typed("password"), NewPassword = Typed("newPassword") })
                )
            );
            return LocalRedirect("~/account?changed");
        });
}
