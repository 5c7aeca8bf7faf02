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
}
