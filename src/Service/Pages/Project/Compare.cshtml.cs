using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Assessments;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class ComparePage : ProjectPage
{
    public const int InputsPerPage = 50;

    [FromQuery]
    public int Offset { get; set; }

    public Comparison Comparison { get; private set; } = null!;

    protected override async Task LoadAsync() =>
        Comparison = await Send(CompareRevisions.Parse(Key, Request.Query["from"], null, new(Offset, InputsPerPage)) with { To = Shown });
}
