using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Routes;
using OccuHealth.Service.Projects;
using OccuHealth.Service.Routes;

namespace OccuHealth.Service.Pages;

internal sealed class RoutesPage : AppPage
{
    [FromQuery(Name = "project")]
    public string[] Chosen { get; set; } = [];

    public ProjectList Projects { get; private set; } = null!;

    public RouteComparison? Comparison { get; private set; }

    protected override async Task LoadAsync()
    {
        Projects = await Send(new ListProjects());
        Comparison =
            Chosen.Length < 2 ? null : await Send(new CompareRoutes(new CompareRoutes.Body { Projects = [.. Chosen] }));
    }
}
