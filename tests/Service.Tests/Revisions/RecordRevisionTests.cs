namespace OccuHealth.Service.Tests.Revisions;

public class RecordRevisionTests(SharedService shared)
{
    private readonly ApiClient _api = shared.Admin;

    [Fact]
    public async Task A_study_read_back_and_sent_again_changes_nothing()
    {
        var key = await _api.CreateAsync(TestStudy.SimplePfd, TestStudy.Column);
        var study = await _api.GetAsync($"{key}/revisions/latest/study");

        var reply = await _api.PostAsync(
            $"{key}/revisions",
            new
            {
                reason = "again",
                baseRevision = 2,
                study,
            }
        );

        Assert.Equal(2, (int)reply.Expect(200).Json["revision"]);
    }

    [Fact]
    public async Task Of_concurrent_writers_on_one_base_exactly_one_wins_even_across_nodes()
    {
        await using var second = await RunningService.StartAsync(
            shared.Service.ConnectionString,
            shared.Service.DataDirectory
        );
        for (var round = 0; round < 5; round++)
        {
            var key = ApiClient.NewKey();
            Task<Reply[]> Race(Func<ApiClient, int, Task<Reply>> write) =>
                Task.WhenAll(
                    Enumerable.Range(0, 8).Select(writer => write(writer % 2 == 0 ? _api : second.Admin, writer))
                );

            var creations = await Race(
                (api, _) =>
                    api.PostAsync(
                        $"{key}/revisions",
                        new
                        {
                            reason = "new",
                            baseRevision = 0,
                            study = TestStudy.Text(TestStudy.Column),
                        }
                    )
            );
            var edits = await Race((api, writer) => api.TryPatchAsync(key, 1, $"site: {{plotWidth: {20 + writer} m}}"));

            Assert.All([creations, edits], replies =>
                Assert.Equal([201, 409, 409, 409, 409, 409, 409, 409], replies.Select(reply => reply.Status).Order())
            );
            Assert.Equal(2, await second.Admin.LatestAsync(key));
        }
    }

    [Fact]
    public async Task A_retry_with_the_same_key_is_recorded_once_and_the_key_serves_no_other_request()
    {
        var key = await _api.CreateAsync(TestStudy.Column);

        var replies = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => _api.TryPatchAsync(key, 1, "name: Renamed", "once"))
        );

        Assert.All(replies, reply => Assert.Equal(2, (int)reply.Expect(201).Json["revision"]));
        (await _api.TryPatchAsync(key, 2, "name: Other", "once")).Expect(422);
        Assert.Equal(2, await _api.LatestAsync(key));
    }

    [Fact]
    public async Task Going_back_is_a_new_revision()
    {
        var key = await _api.CreateAsync(TestStudy.SimplePfd, TestStudy.DetailedPfd);

        (
            await _api.PostAsync(
                $"{key}/revisions",
                new
                {
                    reason = "back",
                    baseRevision = 2,
                    revertTo = 1,
                }
            )
        ).Expect(201);

        Assert.Equal(0, (int)(await _api.GetAsync($"{key}/compare?from=1&to=3"))["inputCount"]);
        Near.Equal(
            2.2856,
            (double)(await _api.GetAsync($"{key}/revisions/2/assessment"))["substances"]["benzene"]["emissionKgPerH"]
        );
    }

    [Theory]
    [InlineData("""{"reason": " ", "baseRevision": 1, "patch": {"name": "x"}}""", "reason")]
    [InlineData("""{"reason": "r", "patch": {"name": "x"}}""", "baseRevision")]
    [InlineData("""{"reason": "r", "baseRevision": 1}""", "study")]
    [InlineData("""{"reason": "r", "baseRevision": 1, "author": "other", "patch": {"name": "x"}}""", "author")]
    [InlineData("""{"reason": "r", "baseRevision": 1, "patch": {"site": {"plotWidth": 15}}}""", "site.plotWidth")]
    [InlineData("""{"reason": "r", "baseRevision": 1, "patch": {"streams": {"feed": null}}}""", "units.T-101.feed")]
    public async Task Bad_input_names_its_field_and_stores_nothing(string body, string field)
    {
        var key = await _api.CreateAsync(TestStudy.Column);

        var reply = (await _api.PostAsync($"{key}/revisions", body)).Expect(422);

        Assert.Equal("application/problem+json", reply.MediaType);
        Assert.NotNull(reply.Json["errors"][field]);
        Assert.Equal(1, await _api.LatestAsync(key));
    }

    [Fact]
    public async Task A_body_that_is_not_a_document_is_a_bad_request()
    {
        Assert.Contains("not valid JSON", (await _api.PostAsync("x/revisions", "{\"reason\": ")).Expect(400).Text);
        (await _api.PostAsync("x/revisions")).Expect(400);
    }

    [Fact]
    public async Task A_small_edit_of_a_large_plant_stores_little()
    {
        var key = await _api.CreateAsync(TestStudy.Column);
        var sources = Enumerable
            .Range(0, 20_000)
            .ToDictionary(
                index => $"v{index}",
                _ => new
                {
                    unit = "T-101",
                    stream = "feed",
                    type = "valve",
                }
            );
        (
            await _api.PostAsync(
                $"{key}/revisions",
                new
                {
                    reason = "count",
                    baseRevision = 1,
                    patch = new { leakSources = sources },
                }
            )
        ).Expect(201);
        async Task<long> StoredAsync() =>
            (long)
                await shared.Service.SqlAsync(
                    $"""
                    select (select sum(length(data::text)) from mt_events where stream_id = '{key}') + (select sum(length(data::text)) from mt_doc_snapshot where id like '{key}/%')
                         + (select sum(length(data::text)) from mt_doc_revisionsummary where id like '{key}/%')
                    """
                );
        var before = await StoredAsync();

        await _api.PatchAsync(key, "leakSources: {v7: {count: 2}}");

        Assert.InRange(await StoredAsync() - before, 1, 5_000);
    }
}
