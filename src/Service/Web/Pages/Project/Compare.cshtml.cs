using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Assessments;
using OccuHealth.Service.Projects;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class ComparePage : ProjectPage
{
    public const int InputsPerPage = 50;

    [FromQuery]
    public int Offset { get; set; }

    public Comparison Comparison { get; private set; } = null!;

    public Task<IActionResult> OnPostAsync() =>
        Submit(async () =>
        {
            await Send(new BranchProject(Key, Shown, new() { Key = Typed("branch") ?? "", Reason = Typed("reason") }));
            return LocalRedirect($"~/projects/{Typed("branch")}");
        });

    protected override async Task LoadAsync() =>
        Comparison = await Send(new CompareRevisions(Key, Request.Query["from"], Shown, new(Offset, InputsPerPage)));
}
