namespace OccuHealth.Service.Tests.Monitoring;

public class AmendmentTests(SharedService shared)
{
    private readonly ApiClient _api = shared.Admin;

    [Fact]
    public async Task Earlier_revisions_keep_their_statistics_and_the_original_stays_visible()
    {
        var key = await SampledAsync("0.02 ppm", "0.4 ppm", "0.09 ppm");

        Assert.Equal(
            0,
            (
                await shared.Service.CommandAsync(
                    "samples",
                    "correct",
                    key,
                    "2.2",
                    "value: 0.04 ppm",
                    "-m",
                    "Decimal slip"
                )
            ).ExitCode
        );
        Assert.Equal(
            0,
            (await shared.Service.CommandAsync("samples", "exclude", key, "2.3", "-m", "Pump failed")).ExitCode
        );
        (await _api.PostAsync($"{key}/samples/exclude", new { reason = "Again", ids = new[] { "2.3" } })).Expect(200);
        (
            await _api.PostAsync($"{key}/samples/reinstate", new { reason = "Pump was fine", ids = new[] { "2.3" } })
        ).Expect(201);

        foreach (var (revision, mean) in new[] { (5, 0.05), (2, 0.17), (4, 0.03), (3, 0.05) })
        {
            Near.Equal(
                mean,
                (double)
                    (await _api.GetAsync($"{key}/reconciliation?revision={revision}"))["substances"]["benzene"][
                        "measuredPpm"
                    ],
                1e-9
            );
        }

        var corrected = (await _api.GetAsync($"{key}/samples?search=2.2"))["items"][0];
        Assert.Equal(
            (0.4, 0.04, 4.0),
            (
                (double)corrected["original"]["value"],
                (double)corrected["sample"]["value"],
                (double)corrected["sample"]["windSpeedMPerS"]
            )
        );
        Assert.True((bool)(await _api.GetAsync($"{key}/verification"))["ok"]);
    }

    [Fact]
    public async Task Adopting_the_implied_rate_is_a_revision_that_cites_its_samples()
    {
        var key = await SampledAsync("0.03 ppm", "0.05 ppm");

        (
            await _api.PostAsync(
                $"{key}/reconciliation/adopt",
                new
                {
                    reason = "Survey",
                    substance = "benzene",
                    baseRevision = 1,
                }
            )
        ).Expect(409);
        (
            await _api.PostAsync(
                $"{key}/reconciliation/adopt",
                new
                {
                    reason = "Survey",
                    substance = "benzene",
                    baseRevision = 2,
                }
            )
        ).Expect(201);

        // Sampled at the design's own wind, so the design now predicts their mean.
        Near.Equal(
            0.04,
            (double)(await _api.GetAsync($"{key}/revisions/3/assessment"))["substances"]["benzene"]["concentrationPpm"],
            1e-5
        );
        Assert.Contains(
            "2.1 to 2.2",
            (string)(await _api.GetAsync($"{key}/revisions/3/study"))["declaredEmissions"]["benzene"]["source"]
        );
        Assert.True(
            (bool)
                (await _api.GetAsync($"{key}/reconciliation"))["substances"]["benzene"]["stages"]["pid"]["fromSamples"]
        );
    }

    [Fact]
    public async Task The_examples_leak_is_flagged_from_the_month_in_which_it_starts()
    {
        var periods = (await _api.GetAsync("porvoo-monitoring/reconciliation"))["substances"]
            ["benzene"]["periods"]
            .AsArray();

        Assert.Equal(
            Enumerable.Range(7, 6).Select(month => $"2025-{month:00}"),
            periods.Where(period => period["flags"].AsArray().Count > 0).Select(period => (string)period["id"])
        );
    }

    private async Task<string> SampledAsync(params string[] values)
    {
        var key = await _api.CreateAsync(TestStudy.Pid);
        var samples = values.Select(value => new
        {
            substance = "benzene",
            value,
            kind = "area",
            start = "2025-01-09T07:00Z",
            end = "2025-01-09T15:00Z",
            windSpeed = "4 m/s",
        });
        (await _api.PostAsync($"{key}/samples", new { reason = "Survey", samples })).Expect(201);
        return key;
    }
}
