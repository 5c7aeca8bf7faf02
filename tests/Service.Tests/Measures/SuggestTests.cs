namespace OccuHealth.Service.Tests.Measures;

public class SuggestTests(SharedService shared)
{
    [Fact]
    public async Task The_suggested_patch_is_recorded_and_meets_the_targets()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Column);
        var patch = shared.NewPath(".yaml");

        var plan = (
            await shared.Service.CommandAsync(
                "suggest",
                key,
                "--target",
                "gate",
                "--target-hq",
                "0.02",
                "--out",
                patch,
                "--json"
            )
        ).Json["plan"];
        var ofFile = (
            await shared.Service.CommandAsync(
                "suggest",
                TestStudy.PathOf(TestStudy.Column),
                "--target",
                "gate",
                "--target-hq",
                "0.02",
                "--json"
            )
        ).Json["plan"];
        await shared.Service.CommandAsync("apply", key, patch, "--patch", "--reason", "tighter equipment");

        Assert.Equal("reached", (string)plan["outcome"]);
        Assert.Equal(plan.ToJsonString(), ofFile.ToJsonString());
        Assert.Contains(
            "already meets",
            (await shared.Service.CommandAsync("suggest", key, "--target", "gate", "--target-hq", "0.02")).Out
        );
        Assert.Equal(
            2,
            (await shared.Admin.GetAsync($"{key}/revisions/1/measures?limit=2"))["sources"]["items"].AsArray().Count
        );
        (
            await shared.Admin.PostAsync($"{key}/revisions/1/measures", new { gate = true, costs = new { valve = 1 } })
        ).Expect(422);
    }

    [Fact]
    public async Task The_page_records_the_plan_that_it_showed()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Column);
        using var browser = await FormBrowser.SignedInAsync(await shared.Service.AddPersonAsync(key, "engineer"));
        var page = $"/projects/{key}/measures?hq=0.02&pump-double-seal=4000&valve-non-rising-stem=300";

        Assert.Contains("Record these replacements", (await browser.GetAsync(page)).Text);
        (await browser.PostAsync(page, "baseRevision=1&reason=tighter")).Expect(302);

        Assert.Contains("already meets", (await browser.GetAsync(page)).Text);
        Assert.Contains("cannot be a target", (await browser.GetAsync($"/projects/{key}/measures?risk=1e-4")).Text);
    }
}
