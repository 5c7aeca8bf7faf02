using System.Text.Json.Nodes;
using OccuHealth.Tests;

namespace OccuHealth.Service.Tests.Reviews;

public class VerdictTests(SharedService shared)
{
    [Theory]
    [InlineData("ammonia-gate", "pass", 0)]
    [InlineData("vacuum-zero", "incomplete", 1)]
    [InlineData("worst-first", "fail", 1)]
    public async Task Every_way_in_gives_one_verdict(string name, string status, int exitCode)
    {
        var service = shared.Service;
        var key = await CreateAsync(name);

        var gate = await service.CommandAsync("gate", PathOf(name), "--json");
        var assessed = await service.CommandAsync("assess", PathOf(name), "--json");
        var verdicts = await VerdictsAsync(key);

        Assert.Equal(exitCode, gate.ExitCode);
        Assert.Equal(status, (string)verdicts[0]["status"]);
        Assert.All(
            [.. verdicts, JsonNode.Parse(gate.Out)["verdict"], JsonNode.Parse(assessed.Out)["verdict"]],
            verdict => Assert.True(JsonNode.DeepEquals(verdicts[0], verdict))
        );
    }

    [Fact]
    public async Task A_measured_exceedance_reaches_the_portfolio_and_the_pages()
    {
        var key = await CreateAsync("ammonia-gate");
        var sample = new
        {
            substance = "ammonia",
            value = "90 ppm",
            kind = "personal",
            group = "fitters",
            start = "2026-01-05T06:00Z",
            end = "2026-01-05T14:00Z",
        };
        (
            await shared.Service.Admin.PostAsync(
                $"{key}/samples",
                new { reason = "Invented", samples = new[] { sample } }
            )
        ).Expect(201);
        using var browser = await FormBrowser.SignedInAsync(await shared.Service.AddPersonAsync(key, "viewer"));

        Assert.All(await VerdictsAsync(key), verdict =>
            Assert.Equal("ammonia in fitters", (string)verdict["reasons"][0]["subject"])
        );
        foreach (var page in new[] { "/", $"/projects/{key}", $"/projects/{key}/review" })
        {
            Assert.Contains(
                "The measured exposure to ammonia in fitters does not comply",
                (await browser.GetAsync(page)).Expect(200).Text
            );
        }
    }

    [Fact]
    public async Task A_criterion_that_is_switched_off_is_named_as_not_assessed()
    {
        var key = await CreateAsync("suggest-chlorine");
        var off = new { applies = false };
        var criteria = new Dictionary<string, object>
        {
            ["hazard-quotient"] = off,
            ["mixture-hazard-quotient"] = off,
            ["aiha-rating"] = off,
        };
        (await shared.Service.Admin.PostAsync($"{key}/gate/criteria", new { reason = "Invented", criteria })).Expect(
            201
        );

        Assert.All(await VerdictsAsync(key), verdict =>
            Assert.Contains("“Hazard quotient of each substance” (switched off)", (string)verdict["summary"])
        );
    }

    private static string PathOf(string name) => Repository.File($"tests/Domain.Tests/Verdicts/Cases/{name}.yaml");

    private async Task<string> CreateAsync(string name)
    {
        var key = $"verdict-{Guid.NewGuid():N}";
        Assert.Equal(0, (await shared.Service.CommandAsync("apply", key, PathOf(name), "-m", "Invented")).ExitCode);
        return key;
    }

    private async Task<JsonNode[]> VerdictsAsync(string key)
    {
        var api = shared.Service.Admin;
        var listed = (await api.GetAsync("/api/v1/projects"))["items"]
            .AsArray()
            .Single(project => (string)project["key"] == key);
        JsonNode[] answers =
        [
            listed,
            await api.GetAsync(key),
            await api.GetAsync($"{key}/gate"),
            await api.GetAsync($"{key}/revisions/latest/assessment"),
        ];
        return [.. answers.Select(answer => answer["verdict"])];
    }
}
