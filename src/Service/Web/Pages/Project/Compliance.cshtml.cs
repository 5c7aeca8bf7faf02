using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Service.Monitoring;

namespace OccuHealth.Service.Pages.Project;

internal sealed class CompliancePage : ProjectPage
{
    public const int GroupsPerPage = 10;

    [FromQuery]
    public int Offset { get; set; }

    public Compliance Compliance { get; private set; } = null!;

    protected override async Task LoadAsync() =>
        Compliance = await Send(
            new GetCompliance(
                Key,
                Shown,
                GetCompliance.ParseOptions(Request.Query["since"], Request.Query["until"], Request.Query["priorWidth"])
            )
            {
                Window = new(Offset, GroupsPerPage),
                Written = (Request.Query["since"], Request.Query["until"]),
            }
        );
}
