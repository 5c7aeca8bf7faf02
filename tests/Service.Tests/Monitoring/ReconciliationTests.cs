namespace OccuHealth.Service.Tests.Monitoring;

public class ReconciliationTests(SharedService shared)
{
    private readonly ApiClient _api = shared.Admin;

    private static object Sample(
        string value,
        string windSpeed = null,
        double? windDirection = null,
        string kind = "area",
        string substance = "benzene"
    ) =>
        new
        {
            substance,
            value,
            kind,
            point = "7",
            start = "2008-01-09T07:00:00+02:00",
            end = "2008-01-09T15:00:00+02:00",
            windSpeed,
            windDirection,
        };

    /// <summary>Hassim, Pérez and Hurme (2010), Table 9, unrounded.</summary>
    [Theory]
    [InlineData("simple-pfd", 0.308, 0.122, 3.04)]
    [InlineData("detailed-pfd", 0.194, 0.0845, 2.11)]
    [InlineData("pid", 0.0444, 0.0444, 1.11)]
    public async Task Each_Porvoo_stage_is_held_against_the_measurement(
        string stage,
        double designed,
        double onPlot,
        double ratio
    )
    {
        var benzene = (await _api.GetAsync("porvoo/reconciliation"))["substances"]["benzene"];

        Near.Equal(0.040, (double)benzene["measuredPpm"]);
        Near.Equal(designed, (double)benzene["stages"][stage]["predictedPpm"], 3e-3);
        Near.Equal(onPlot, (double)benzene["stages"][stage]["predictedAtActualPlotPpm"], 3e-3);
        Near.Equal(ratio, (double)benzene["stages"][stage]["ratio"], 3e-3);
        Near.Equal(ratio * 4 / 4.4, (double)benzene["stages"][stage]["ratioAtSampledWind"], 3e-3);
    }

    [Fact]
    public async Task Calm_upwind_and_personal_samples_are_not_compared()
    {
        var key = await _api.CreateAsync(TestStudy.Pid);
        await _api.PatchAsync(key, "site: {samplingPoints: {'7': {bearing: 90}}}");
        object[] samples =
        [
            Sample("0.03 ppm", "4 m/s", 270),
            Sample("50 ppb"),
            Sample("1 ppm", "0.6 m/s"),
            Sample("0.001 ppm", "4 m/s", 90),
            Sample("2 ppm", kind: "personal"),
        ];

        (await _api.PostAsync($"{key}/samples", new { reason = "survey", samples })).Expect(201);

        var benzene = (await _api.GetAsync($"{key}/reconciliation"))["substances"]["benzene"];
        Near.Equal(0.04, (double)benzene["measuredPpm"]);
        Assert.Equal(["3.3", "3.4"], benzene["leftOut"].AsArray().Select(group => (string)group["ids"][0]));
        Assert.Empty((await _api.GetAsync($"{key}/reconciliation?revision=2"))["substances"].AsObject());
    }

    [Fact]
    public async Task Samples_since_the_base_are_no_conflict_for_a_design_change()
    {
        var key = await _api.CreateAsync(TestStudy.Pid);
        (
            await _api.PostAsync($"{key}/samples", new { reason = "survey", samples = new[] { Sample("<0.01 mg/m3") } })
        ).Expect(201);

        Assert.Equal(3, (int)(await _api.TryPatchAsync(key, 1, "stage: operation")).Expect(201).Json["revision"]);
    }

    [Theory]
    [InlineData("0.04", "benzene", "samples[0].value")]
    [InlineData("-1 ppm", "benzene", "samples[0].value")]
    [InlineData("1 ppm", "benzine", "samples[0].substance")]
    public async Task A_bad_sample_names_its_field(string value, string substance, string path) =>
        Assert.NotNull(
            (
                await _api.PostAsync(
                    "porvoo/samples",
                    new { reason = "r", samples = new[] { Sample(value, substance: substance) } }
                )
            )
                .Expect(422)
                .Json["errors"][path]
        );
}
