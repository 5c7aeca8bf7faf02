using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class HistoryPage : ProjectPage
{
    [FromQuery]
    public int Offset { get; set; }

    public Paged<RevisionItem> History { get; private set; } = null!;

    protected override async Task LoadAsync() =>
        History = await Send(
            new GetHistory(Key, new(Offset, 25), HistoryOrder.Desc)
            {
                Author = Request.Query["author"],
                Subject = Request.Query["subject"],
                Since = RevisionChoice.ParseDay(Request.Query["since"], "since"),
                Until =
                    RevisionChoice.ParseDay(Request.Query["until"], "until", end: true) is { } until
                    && until <= State.Time
                        ? until.AddTicks(-1)
                    : IsPast ? State.Time
                    : null,
            }
        );
}
