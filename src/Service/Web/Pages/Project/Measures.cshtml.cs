using Microsoft.AspNetCore.Mvc;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Measures;
using OccuHealth.Service.Measures;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Pages.Project;

internal sealed class MeasuresPage : ProjectPage
{
    [FromQuery]
    public int Offset { get; set; }

    public Suggestion Suggestion { get; private set; } = null!;

    public bool Aims(string target) => Request.Query["target"].Contains(target);

    // The plan is found again for the revision that was shown, which gives the same one.
    public Task<IActionResult> OnPostAsync([FromForm] int baseRevision) =>
        Submit(async () =>
        {
            var plan = (
                await Send(
                    new SuggestMeasures(
                        Key,
                        baseRevision > 0 ? new(baseRevision) : Shown,
                        Asked(),
                        RankBy.HazardQuotient,
                        new()
                    )
                )
            ).Plan;
            await Send(
                new RecordRevision(
                    Key,
                    new()
                    {
                        Reason = Typed("reason"),
                        BaseRevision = Math.Max(1, baseRevision),
                        Patch = Node.From(plan?.Patch ?? []),
                    }
                )
            );
            return GoTo("compare");
        });

    protected override async Task LoadAsync()
    {
        var ranking = new SuggestMeasures(
            Key,
            Shown,
            new(),
            SuggestMeasures.ParseOrder(Request.Query["by"]),
            new(Offset, 50)
        );
        try
        {
            Suggestion = await Send(ranking with { Goal = Asked() });
        }
        catch (InvalidInputException refusal)
        {
            (Problems, Suggestion) = ([.. Problems.Union(refusal.Problems)], await Send(ranking));
        }
    }

    private Goal Asked() =>
        SuggestMeasures.ParseGoal(
            Request.Query["hq"],
            Request.Query["risk"],
            [.. Request.Query["target"].OfType<string>().Where(target => target.Length > 0)],
            Families
                .Names.Where(type => Request.Query[type].ToString().Length > 0)
                .Select(type => new Member(type, new ScalarNode(Request.Query[type].ToString())))
        );
}
