namespace OccuHealth.Service.Tests.Monitoring;

public class ComplianceRouteTests(SharedService shared)
{
    [Fact]
    public async Task An_exceedance_measured_after_the_design_revision_fails_its_gate()
    {
        var api = shared.Admin;
        var key = await shared.Admin.CreateAsync(TestStudy.Pid);
        string[] values = ["0.2 ppm", "0.5 ppm", "30 ppm"];
        var samples = values.Select(
            (value, i) =>
                new
                {
                    substance = "benzene",
                    value,
                    kind = "personal",
                    group = "operators",
                    worker = $"W{i}",
                    start = "2025-01-09T07:00Z",
                    end = "2025-01-09T15:00Z",
                }
        );
        (await api.PostAsync($"{key}/samples", new { reason = "invented survey", samples })).Expect(201);
        (await api.PostAsync($"{key}/gate/submissions", new { reason = "ready", revision = 1 })).Expect(201);

        var criteria = (await api.GetAsync($"{key}/gate"))["pending"]["criteria"].AsArray();
        var group = (await shared.Service.CommandAsync("compliance", key, "--prior-width", "3", "--json")).Json[
            "groups"
        ][0];

        Assert.Equal(
            "failed",
            (string)criteria.Single(criterion => (string)criterion["id"] == "measured-exposure")["verdict"]
        );
        Assert.Equal("non-compliant", (string)group["verdict"]);
        Assert.True(
            (double)group["statistics"]["bayesianWithPrior"]["geometricMean"]["value"]
                < (double)group["statistics"]["bayesian"]["geometricMean"]["value"]
        );
        Assert.Contains(
            "Bayesian assessment of benzene in operators",
            (await shared.Service.CommandAsync("compliance", key)).Out
        );
        Assert.Empty((await api.GetAsync($"{key}/compliance?revision=1"))["groups"].AsArray());
        Assert.Empty((await api.GetAsync($"{key}/compliance?since=2025-01-10"))["groups"].AsArray());
    }

    [Fact]
    public async Task A_page_of_compliance_starts_with_the_groups_that_do_not_comply()
    {
        var key = await shared.Admin.CreateAsync(TestStudy.Pid);
        var first = new DateTime(2024, 1, 1, 7, 0, 0, DateTimeKind.Utc);
        var samples = Enumerable
            .Range(0, 500)
            .Select(day => new
            {
                substance = "benzene",
                value = day % 2 == 0 ? $"{1 + (day % 7)} ppb" : $"{5 + (day % 7)} ppm",
                kind = "personal",
                group = day % 2 == 0 ? "analysts" : "welders",
                start = $"{first.AddDays(day):s}Z",
                end = $"{first.AddDays(day).AddHours(8):s}Z",
            });
        (await shared.Admin.PostAsync($"{key}/samples", new { reason = "invented survey", samples })).Expect(201);

        var page = await shared.Admin.GetAsync($"{key}/compliance?limit=1");
        var whole = await shared.Admin.GetAsync($"{key}/compliance");

        var group = Assert.Single(page["groups"].AsArray());
        Assert.Equal(("welders", 2, 1), ((string)group["group"], (int)page["total"], (int)page["nextOffset"]));
        Assert.Equal((50, 200), (group["shifts"].AsArray().Count, (int)group["earlierShifts"]));
        Assert.Equal([250, 250], whole["groups"].AsArray().Select(each => each["shifts"].AsArray().Count));
    }
}
