using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class ExplainPage : ProjectPage
{
    [FromQuery]
    public string? Figure { get; set; }

    [FromQuery]
    public string? Step { get; set; }

    [FromQuery]
    public int Offset { get; set; }

    public ExplainedFigure? Explained { get; private set; }

    protected override async Task LoadAsync() =>
        Explained = Figure is null ? null : await Send(new ExplainFigure(Key, Shown, Figure, Step, Offset));
}
