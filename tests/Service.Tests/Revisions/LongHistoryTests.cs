using Marten;
using OccuHealth.Domain.Reviews;
using OccuHealth.Domain.Values;
using OccuHealth.Projections;
using OccuHealth.Projections.Log;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Tests.Revisions;

public class LongHistoryTests(SharedService shared)
{
    [Fact]
    public async Task A_long_history_is_drawn_in_few_steps_that_keep_its_peak_and_a_rebuild_gives_the_same()
    {
        await using var service = await shared.StartAnotherAsync();
        var key = await service.Admin.CreateAsync(TestStudy.Column);
        for (var revision = 2; revision <= 603; revision++)
        {
            var width = revision == 333 ? 1 : 50 + revision;
            (await service.Admin.TryPatchAsync(key, revision - 1, $"site: {{plotWidth: {width} m}}")).Expect(201);
        }

        var history = service.Get<HistoryReader>();
        var steps = await history.StepsAsync(key, 603, "benzene", default);
        var all = (await service.Admin.GetAsync($"{key}/timeline"))["estimates"].AsArray();

        Assert.Equal(
            [.. Enumerable.Range(0, 38).Select(span => 1 + (16 * span)), 603],
            steps.Select(step => step.From)
        );
        Assert.Equal(603, all.Count);
        foreach (var (step, next) in steps.Zip(steps.Skip(1)))
        {
            var stretch = all.Skip(step.From - 1).Take(next.From - step.From);
            Assert.Equal(
                stretch.Max(estimate => (double)estimate["concentrationMgPerM3"]),
                step.Estimate.ConcentrationMgPerM3
            );
        }

        Assert.Equal(0, (await service.CommandAsync("rebuild")).ExitCode);
        Assert.Equal(steps, await history.StepsAsync(key, 603, "benzene", default));
        Assert.True((bool)(await service.Admin.GetAsync($"{key}/verification"))["ok"]);
    }

    [Fact]
    public async Task The_timeline_has_every_decision()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Column);
        var writer = shared.Service.Get<RevisionWriter>();
        var hash = Convert.ToBase64String(await shared.Service.Get<ProjectLog>().LeafHashAsync(key, 1, default));
        var signature = new Signature("reviewer", null, "password", "Rejected");
        for (var round = 0; round < 105; round++)
        {
            var submitted = await writer.RecordAsync(
                key,
                new("engineer", "Again"),
                state => Gate.Submit(state, new(state with { Revision = 1 })),
                default
            );
            var decided = new GateDecided(
                submitted.Revision,
                new(1, hash),
                Outcome.Rejected,
                signature,
                Map<string>.Empty
            );
            await writer.RecordAsync(key, new("reviewer", "Not yet"), _ => [decided], default);
        }

        var lastPage = await shared.Admin.GetAsync($"{key}/gate/decisions?offset=100");
        var beyond = await shared.Admin.GetAsync($"{key}/gate/decisions?offset=200");

        Assert.Equal(105, (await shared.Admin.GetAsync($"{key}/timeline"))["gates"].AsArray().Count);
        Assert.Equal((5, 105, 105), (lastPage["items"].AsArray().Count, (int)lastPage["total"], (int)beyond["total"]));
    }

    [Fact]
    public async Task The_list_of_projects_is_whole_unless_a_page_is_asked_for()
    {
        await using var service = await shared.StartAnotherAsync();
        var keys = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => service.Admin.CreateAsync(TestStudy.Column)));

        var page = await service.Admin.GetAsync("/api/v1/projects?offset=1&limit=1");

        Assert.Equal(
            keys.Order(StringComparer.Ordinal).ElementAt(1),
            (string)Assert.Single(page["items"].AsArray())["key"]
        );
        Assert.Equal((3, 2), ((int)page["total"], (int)page["nextOffset"]));
        Assert.Equal(3, (await service.Admin.GetAsync("/api/v1/projects"))["items"].AsArray().Count);
        (await service.Admin.SendAsync("GET", "/api/v1/projects?limit=0")).Expect(422);
    }

    [Fact]
    public async Task The_read_models_are_inline_projections_whose_schema_needs_no_change_at_the_next_start()
    {
        var store = shared.Service.Get<IDocumentStore>();

        var registered = store
            .Options.Events.Projections()
            .Where(source => source.Lifecycle == JasperFx.Events.Projections.ProjectionLifecycle.Inline);

        Assert.Equal(ReadModelList.All.Count, registered.Count());
        await store.Storage.Database.AssertDatabaseMatchesConfigurationAsync();
    }
}
