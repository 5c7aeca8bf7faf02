using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using OccuHealth.Projections;

namespace OccuHealth.Service.Tests.Faults;

public class ObstacleTests(SharedService shared)
{
    [Fact]
    public async Task A_stray_row_is_named_as_the_cause_and_a_rebuild_clears_it()
    {
        await using var service = await shared.StartAnotherAsync();
        var key = await service.Admin.CreateAsync(TestStudy.Column);
        await service.SqlAsync($"insert into mt_doc_revisionsummary (id, data) values ('{key}/2', '{{}}')");

        var refusal = (await service.Admin.TryPatchAsync(key, 1, "name: Next")).Expect(409).Text;

        Assert.Contains($"already holds a row in its place (RevisionSummary {key}/2)", refusal);
        Assert.Equal(0, (await service.CommandAsync("rebuild")).ExitCode);
        await service.Admin.PatchAsync(key, "name: Next");
    }

    [Fact]
    public async Task Turns_are_taken_one_at_a_time_and_forgotten_afterwards()
    {
        var turns = new Turns();
        var inside = new int[3];

        async Task<int> WorkAsync(int name)
        {
            var together = Interlocked.Increment(ref inside[name]);
            await Task.Yield();
            Interlocked.Decrement(ref inside[name]);
            return together;
        }

        var seen = await Task.WhenAll(
            Enumerable
                .Range(0, 300)
                .Select(call => Task.Run(() => turns.TakeAsync($"p{call % 3}", () => WorkAsync(call % 3), default)))
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            turns.TakeAsync("p0", () => WorkAsync(0), new(canceled: true))
        );

        Assert.Equal((1, 0), (seen.Max(), turns.Count));
    }

    [Fact]
    public async Task A_command_sends_the_same_key_again_after_a_503()
    {
        var sent = new List<(string Key, string Body)>();
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        await using var flaky = builder.Build();
        flaky.Urls.Add("http://127.0.0.1:0");
        flaky.MapPost("/{**route}", async (HttpRequest request, HttpResponse response) =>
        {
            using var body = new StreamReader(request.Body);
            sent.Add((request.Headers["Idempotency-Key"], await body.ReadToEndAsync()));
            response.Headers.RetryAfter = "0";
            return sent.Count < 3 ? Results.StatusCode(503) : Results.Json(new Recorded(7, true));
        });
        await flaky.StartAsync();

        var run = await CommandRun.OfAsync(
            new ApiClient(flaky.Urls.First(), "token"),
            "gate",
            "comment",
            "plant",
            "Seen",
            "--json"
        );

        Assert.Equal(7, (int)run.Json["revision"]);
        Assert.Equal(3, sent.Count);
        Assert.NotNull(Assert.Single(sent.Distinct()).Key);
        Assert.Contains("Seen", sent[2].Body);
    }
}
