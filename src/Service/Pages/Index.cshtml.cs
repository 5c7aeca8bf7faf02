using OccuHealth.Service.Projects;

namespace OccuHealth.Service.Pages;

internal sealed class PortfolioPage : AppPage
{
    public ProjectList Projects { get; private set; } = null!;

    protected override async Task LoadAsync() => Projects = await Send(new ListProjects());
}
