using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Measures;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Service.Measures;
using OccuHealth.Service.Monitoring;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class OverviewPage : ProjectPage
{
    [FromQuery]
    public string? Substance { get; set; }

    public StageList Stages { get; private set; } = null!;

    public Reconciliation Reconciliation { get; private set; } = null!;

    public Timeline Timeline { get; private set; } = null!;

    public Suggestion Suggestion { get; private set; } = null!;

    protected override async Task LoadAsync()
    {
        Stages = await Send(new GetStages(Key, Shown));
        Reconciliation = await Send(new GetReconciliation(Key, Shown));
        Timeline = await Send(
            new GetTimeline(Key, Shown, Substance) { ForChart = true, Reconciliation = Reconciliation }
        );
        Suggestion = await Send(new SuggestMeasures(Key, Shown, new(), RankBy.HazardQuotient, new(0, 1)));
    }
}
