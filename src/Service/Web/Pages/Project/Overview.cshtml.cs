using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Measures;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Reviews;
using OccuHealth.Service.Measures;
using OccuHealth.Service.Monitoring;
using OccuHealth.Service.Reviews;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class OverviewPage : ProjectPage
{
    [FromQuery]
    public string? Substance { get; set; }

    public StudyVerdict Verdict { get; private set; } = null!;

    public EarlierVerdict? Earlier { get; private set; }

    /// <summary>From the figures that sealed the design to today's.</summary>
    public IReadOnlyList<FigureChange> Moved { get; private set; } = [];

    public StageList Stages { get; private set; } = null!;

    public Reconciliation Reconciliation { get; private set; } = null!;

    public Timeline Timeline { get; private set; } = null!;

    public Suggestion Suggestion { get; private set; } = null!;

    protected override async Task LoadAsync()
    {
        var context = await HttpContext
            .RequestServices.GetRequiredService<GateContexts>()
            .AtAsync(State, State.Revision, HttpContext.RequestAborted);
        Verdict = Criteria.VerdictOn(context);
        Earlier = Criteria.EarlierVerdictOn(context, Verdict.Status);
        var design =
            Item.Revision == State.DesignRevision ? Item : await Send(new GetRevision(Key, new(State.DesignRevision)));
        Moved = Figures.Differences(design.Figures, State.Headline());
        Stages = await Send(new GetStages(Key, Shown) { NeedsVerdicts = false });
        Reconciliation = await Send(new GetReconciliation(Key, Shown));
        Timeline = await Send(
            new GetTimeline(Key, Shown, Substance) { ForChart = true, Reconciliation = Reconciliation }
        );
        Suggestion = await Send(new SuggestMeasures(Key, Shown, new(), RankBy.HazardQuotient, new(0, 1)));
    }
}
