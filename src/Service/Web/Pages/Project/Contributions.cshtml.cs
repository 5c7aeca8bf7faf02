using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Emissions;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class ContributionsPage : ProjectPage
{
    [FromQuery]
    public int Offset { get; set; }

    [FromQuery]
    public string? Search { get; set; }

    public ContributionLevel By =>
        QueryChoice.Parse<ContributionLevel>(Request.Query["by"], "by") ?? ContributionLevel.Unit;

    public Paged<Contribution> Parts { get; private set; } = null!;

    protected override async Task LoadAsync() =>
        Parts = await Send(new GetContributions(Key, Shown, By, new(Offset, 50), Search));
}
