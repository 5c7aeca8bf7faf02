using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Pages.Project;

internal sealed class MembersPage : ProjectPage
{
    [FromQuery]
    public int Offset { get; set; }

    public MemberList Members { get; private set; } = null!;

    public Paged<AccessChanged> Changes { get; private set; } = null!;

    public Task<IActionResult> OnPostAsync() =>
        Submit(() =>
            SetAsync(
                QueryChoice.Parse<Role>(Typed("role"), "role")
                    ?? throw new InvalidInputException("role", "Choose a role.")
            )
        );

    public Task<IActionResult> OnPostRemoveAsync() => Submit(() => SetAsync(null));

    protected override async Task LoadAsync() =>
        (Members, Changes) = (
            await Send(new ListMembers(Key)),
            await Send(new ListAccessChanges(new(Offset, 25), Key))
        );

    private async Task<IActionResult> SetAsync(Role? role)
    {
        var member = await Send(new SetRole(Key, Typed("name") ?? "", role));
        return role is null && member.Name == Caller.Name ? LocalRedirect("~/") : GoTo("people");
    }
}
