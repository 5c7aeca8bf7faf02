namespace OccuHealth.Service.Tests.Revisions;

public class WhatIfTests(SharedService shared)
{
    private const string WiderPlot = "site: {plotWidth: 168 m}";

    private readonly ApiClient _api = shared.Admin;

    [Fact]
    public async Task A_patch_is_tried_on_an_earlier_revision_and_nothing_is_recorded()
    {
        var key = await _api.CreateAsync(TestStudy.Pid, TestStudy.SimplePfd);

        var trial = (
            await shared.Service.CommandAsync(
                "apply",
                key,
                shared.NewFile(WiderPlot),
                "--patch",
                "--dry-run",
                "--base",
                "1",
                "--json"
            )
        ).Json;

        Near.Equal(0.04439 / 2, (double)trial["assessment"]["substances"]["benzene"]["concentrationPpm"]);
        Assert.Equal(2, await _api.LatestAsync(key));
    }

    [Fact]
    public async Task An_alternative_records_where_it_came_from_and_is_compared_with_it()
    {
        var key = await _api.CreateAsync(TestStudy.Pid, TestStudy.SimplePfd);
        var branch = ApiClient.NewKey();

        Assert.Equal(
            0,
            (
                await shared.Service.CommandAsync(
                    "branch",
                    key,
                    branch,
                    "-r",
                    "1",
                    "--patch",
                    shared.NewFile(WiderPlot),
                    "-m",
                    "A wider plot"
                )
            ).ExitCode
        );

        var comparison = await _api.GetAsync($"{branch}/compare?from=origin");
        Assert.Equal(
            (key, 1, "site.plotWidth"),
            (
                (string)comparison["fromProject"],
                (int)comparison["from"],
                (string)Assert.Single(comparison["inputs"].AsArray())["path"]
            )
        );
        Assert.True((bool)(await _api.GetAsync($"{branch}/verification"))["ok"]);
        (await _api.PostAsync($"{key}/revisions/1/branches", new { key = branch, reason = "Again" })).Expect(409);
        (
            await (await shared.Service.AddPersonAsync(branch, "viewer")).Api.SendAsync(
                "GET",
                $"{branch}/compare?from=origin"
            )
        ).Expect(404);
    }
}
