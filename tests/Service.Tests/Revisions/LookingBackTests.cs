using OccuHealth.Projections;

namespace OccuHealth.Service.Tests.Revisions;

public class LookingBackTests(SharedService shared)
{
    private readonly ApiClient _api = shared.Admin;

    [Fact]
    public async Task The_example_has_its_stages_by_the_author_demo()
    {
        var history = (await _api.GetAsync("porvoo/revisions"))["items"].AsArray();
        var stages = (await _api.GetAsync("porvoo/stages"))["items"].AsArray();

        Assert.Equal([1, 2, 3, 4], history.Select(item => (int)item["revision"]));
        Assert.All(history, item => Assert.Equal("demo", (string)item["author"]));
        Assert.Equal(
            [3.29, 2.29, 1.20],
            stages.Select(stage =>
                Math.Round((double)stage["assessment"]["substances"]["benzene"]["emissionKgPerH"], 2)
            )
        );
    }

    [Fact]
    public async Task A_time_gives_the_revision_that_was_the_latest_then()
    {
        var time = (DateTimeOffset)(await _api.GetAsync("porvoo/revisions/2"))["time"];

        Assert.Equal(
            "detailed-pfd",
            (string)
                (await _api.GetAsync($"porvoo/revisions/latest/study?at={time.ToOffset(TimeSpan.FromHours(2)):O}"))[
                    "stage"
                ]
        );
        Assert.Equal(
            1,
            (int)
                (await _api.GetAsync($"porvoo/revisions/latest?at={time.AddMicroseconds(-1).UtcDateTime:O}"))[
                    "revision"
                ]
        );
        (await _api.SendAsync("GET", "porvoo/revisions/latest?at=2001-01-01T00:00Z")).Expect(404);
        (await _api.SendAsync("GET", "porvoo/revisions/latest?at=2030-01-01T00:00")).Expect(422);
    }

    [Fact]
    public async Task A_comparison_lists_inputs_and_figures()
    {
        var comparison = await _api.GetAsync("porvoo/compare?from=2&to=3");

        Assert.Equal(
            ["stage", "declaredEmissions.benzene", "site.plotWidth"],
            comparison["inputs"].AsArray().Select(input => (string)input["path"])
        );
        var ppm = comparison["figures"]
            .AsArray()
            .Single(figure => (string)figure["path"] == "substances.benzene.concentrationPpm");
        Near.Equal(0.19408, (double)ppm["from"]);
        Near.Equal(0.04439, (double)ppm["to"]);
    }

    [Fact]
    public async Task The_history_pages_and_filters()
    {
        var page = await _api.GetAsync("porvoo/revisions?order=desc&limit=2&offset=1");
        var touched = await _api.GetAsync("porvoo/revisions?subject=Compressor");

        Assert.Equal([3, 2], page["items"].AsArray().Select(item => (int)item["revision"]));
        Assert.Equal(3, (int)page["nextOffset"]);
        Assert.Equal(2, (int)Assert.Single(touched["items"].AsArray())["revision"]);
    }

    [Fact]
    public async Task Every_revision_reads_the_same_from_snapshots_and_after_a_rebuild()
    {
        await using var service = await shared.StartAnotherAsync();
        var key = await service.Admin.CreateAsync(TestStudy.Column);
        for (var revision = 2; revision <= 40; revision++)
        {
            (
                await service.Admin.TryPatchAsync(
                    key,
                    revision - 1,
                    $"site: {{plotWidth: {100 + revision} m}}",
                    $"key {revision}"
                )
            ).Expect(201);
        }

        const string Everything = """
            select string_agg(data::text, '' order by data::text) from (select data from mt_doc_revisionsummary union all select data from mt_doc_snapshot
                union all select data from mt_doc_projectsummary union all select data from mt_doc_receipt) models
            """;
        var before = await service.SqlAsync(Everything);
        await service.SqlAsync(
            "delete from mt_doc_projectsummary; delete from mt_doc_revisionsummary where id like '%7'"
        );

        Assert.Equal("Rebuilt 40 revisions of 1 project.", (await service.CommandAsync("rebuild")).Out.Trim());
        Assert.Equal(before, await service.SqlAsync(Everything));
        for (var revision = 2; revision <= 40; revision++)
        {
            service.Get<ProjectCache>().Clear();
            Assert.Equal(
                100 + revision,
                (double)(await service.Admin.GetAsync($"{key}/revisions/{revision}/assessment"))["air"]["plotWidthM"]
            );
        }
    }

    [Theory]
    [InlineData("nowhere/revisions", 404)]
    [InlineData("porvoo/revisions/99/study", 404)]
    [InlineData("porvoo/revisions/0", 404)]
    [InlineData("porvoo/revisions/first", 422)]
    [InlineData("porvoo/revisions?limit=0", 422)]
    [InlineData("porvoo/revisions?limit=many", 400)]
    [InlineData("porvoo/revisions/1/contributions?by=colour", 422)]
    public async Task A_wrong_address_is_a_problem(string route, int status) =>
        Assert.Equal("application/problem+json", (await _api.SendAsync("GET", route)).Expect(status).MediaType);
}
