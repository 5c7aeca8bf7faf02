using Marten;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Projections.Log;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Tests.Reviews;

public class RecomputedTests(SharedService shared)
{
    private const string Quotient = "substances.a.hazardQuotient";

    private readonly string _key = ApiClient.NewKey();
    private ProjectView _view;

    [Fact]
    public async Task A_figure_sealed_by_another_method_version_is_shown_beside_todays_with_the_decision_on_it()
    {
        _view = new(new(_key));
        var log = shared.Service.Get<ProjectLog>();
        await RecordAsOldVersionAsync("engineer", [.. Design.Revise(_view.State, TestStudy.Read(GateTests.Plant))]);
        await RecordAsOldVersionAsync(
            "engineer",
            new GateSubmitted(
                1,
                1,
                Stage.SimplePfd,
                ["engineer"],
                [new("carcinogen-benchmark", "Carcinogens", Verdict.Passed, "Within", 0.05, 0.1)]
            )
        );
        var leaf = new LeafReference(1, Convert.ToBase64String(await log.LeafHashAsync(_key, 1, default)));
        await RecordAsOldVersionAsync(
            "reviewer",
            new GateDecided(2, leaf, Outcome.Approved, new("reviewer", null, "password", "Approved"), Map<string>.Empty)
        );
        (await shared.Admin.PostAsync($"{_key}/comments", new { text = "After the upgrade" })).Expect(201);

        var found = await shared.Admin.GetAsync($"{_key}/recomputed");
        var revisions = found["revisions"]["items"].AsArray();
        var figure = Assert.Single(revisions[2]["figures"].AsArray());
        var decision = Assert.Single(found["decisions"].AsArray());
        Assert.Equal([3, 2, 1], revisions.Select(revision => (int)revision["revision"]));
        Assert.Equal(
            (Quotient, 0.05, "0"),
            ((string)figure["path"], (double)figure["sealed"], (string)revisions[2]["sealedMethodVersion"])
        );
        Near.Equal(0.25, (double)figure["recomputed"]);
        Assert.Equal(
            (3, "failed"),
            ((int)decision["decision"]["id"], (string)Assert.Single(decision["changedVerdicts"].AsArray())["verdict"])
        );
        Assert.Matches(@"0\.0500\W+0\.250", (await shared.Service.CommandAsync("recomputed", _key)).Out);
        Assert.Equal(1, (await shared.Service.CommandAsync("gate", _key)).ExitCode);

        using var browser = await FormBrowser.SignedInAsync(await shared.Service.AddPersonAsync(_key, "viewer"));
        Assert.Contains(
            "sealed in 3 revisions, with 1 gate decision on them",
            (await browser.GetAsync($"/projects/{_key}/review")).Expect(200).Text
        );
    }

    // Stores and signs a revision as a program would have whose methods gave a fifth of today's hazard quotient.
    private async Task RecordAsOldVersionAsync(string author, params ProjectEvent[] events)
    {
        var before = _view.State;
        var (revision, state) = before.Record(events, author, DateTimeOffset.UtcNow, "Before the upgrade");
        revision = revision with
        {
            Closing = revision.Closing with
            {
                MethodVersion = "0",
                Figures = revision.Closing.Figures.Set(Quotient, 0.05),
            },
        };
        _view = _view.After(revision, state);
        await using var session = shared.Service.Get<IDocumentStore>().LightweightSession();
        object[] stored = [.. events, revision.Closing];
        session.Events.Append(_key, stored);

        await shared.Service.Get<ProjectLog>().AppendAsync(session, before, null, revision, default);
        await session.SaveChangesAsync();
    }
}
