using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.Substances;

namespace OccuHealth.Service.Pages.Substances;

internal sealed class ImpactPage : AppPage
{
    public IEnumerable<string> Lists { get; private set; } = [];

    public LimitImpact? Impact { get; private set; }

    public List<ProjectImpact> Adoptable { get; } = [];

    public string? Asked(string field) => Request.Query[field].ToString() is { Length: > 0 } text ? text : null;

    // The limit stays in the query, so that what is adopted is what was shown. The chosen project comes as
    // key@revision.
    public Task<IActionResult> OnPostAsync() =>
        Submit(async () =>
        {
            var chosen = (Typed("project") ?? "").Split('@');
            await Send(
                new AdoptLimit(
                    chosen[0],
                    NewLimit.Read<AdoptLimit.Adoption>(field =>
                        field == "baseRevision" ? chosen.ElementAtOrDefault(1) : Typed(field) ?? Asked(field)
                    )
                )
            );
            return RedirectToPage("/Project/Overview", new { key = chosen[0] });
        });

    protected override async Task LoadAsync()
    {
        var known = await Send(new ListLimitLists());
        Lists = known.Items.Select(list => list.Name).Distinct().Concat(known.BuiltIn);
        try
        {
            Impact = (Asked("limit") ?? Asked("list")) is null
                ? null
                : await Send(new GetLimitImpact(NewLimit.Read<NewLimit>(Asked)));
        }
        catch (RefusalException refusal)
        {
            Show(refusal);
        }

        foreach (var project in Impact?.Items.Where(project => !project.Archived) ?? [])
        {
            if ((await Caller.RoleInAsync(project.Project, HttpContext.RequestAborted))?.Allows(Access.Design) == true)
            {
                Adoptable.Add(project);
            }
        }
    }
}
