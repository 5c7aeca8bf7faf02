using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Pages.People;

internal sealed class EveryonePage : AppPage
{
    [FromQuery]
    public int Offset { get; set; }

    public PersonList Everyone { get; private set; } = null!;

    public Paged<AccessChanged> Changes { get; private set; } = null!;

    public PasswordLink? Link { get; private set; }

    public Task<IActionResult> OnPostAsync() =>
        Submit(async () =>
        {
            Link = await Send(
                new InvitePerson(
                    new()
                    {
                        Name = Typed("name"),
                        FullName = Typed("fullName"),
                        SingleSignOn = Typed("singleSignOn") is not null,
                    }
                )
            );
            return await Again();
        });

    protected override async Task LoadAsync() =>
        (Everyone, Changes) = (await Send(new ListPeople()), await Send(new ListAccessChanges(new(Offset, 25))));
}
