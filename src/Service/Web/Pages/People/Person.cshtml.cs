using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Pages.People;

internal sealed class PersonPage : TokensPage
{
    public Person Person { get; private set; } = null!;

    public PasswordLink? Link { get; private set; }

    protected override string Whose => Account.IdOf((string?)RouteData.Values["name"]);

    public Task<IActionResult> OnPostChangeAsync(bool? disabled, bool? administrator) =>
        Submit(async () =>
        {
            var changed = await Send(
                new ChangePerson(Whose, new() { Disabled = disabled, Administrator = administrator })
            );
            return changed.Name == Caller.Name ? LocalRedirect("~/") : RedirectToPage();
        });

    public Task<IActionResult> OnPostResetAsync() =>
        Submit(async () =>
        {
            Link = await Send(new ResetPassword(Whose));
            return await Again();
        });

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Person = (await Send(new ListPeople())).Items.Single(person => person.Name == Whose);
    }
}
