using System.Text.Json.Nodes;

namespace OccuHealth.Service.Tests.Revisions;

public class ExplainTests(SharedService shared)
{
    private readonly ApiClient _api = shared.Admin;

    [Fact]
    public async Task Each_input_names_the_revision_that_last_set_it()
    {
        var key = await _api.CreateAsync(TestStudy.DetailedPfd);
        await _api.PatchAsync(key, "streams: {pygas: {composition: {benzene: 34}}}");
        await _api.PatchAsync(key, "substances: {benzene: {limit: 0.66 mg/m3}}");
        await _api.PatchAsync(key, "substances: {benzene: {name: Benzene}}");

        var latest = await OriginsAsync(key, "latest");
        var earlier = await OriginsAsync(key, "2");

        Assert.Equal(
            (2, 3, 1),
            (
                latest["streams.pygas.composition.benzene"],
                latest["substances.benzene.limit"],
                latest["streams.c5-cut.composition.benzene"]
            )
        );
        Assert.Equal(1, earlier["substances.benzene.limit"]);
    }

    [Fact]
    public async Task An_entry_that_was_removed_and_came_back_dates_from_its_return()
    {
        var key = await _api.CreateAsync(TestStudy.Pid);
        await _api.PatchAsync(key, "declaredEmissions: {benzene: {rate: 2 kg/h}}");
        await _api.PatchAsync(key, "declaredEmissions: {benzene: null}");
        await _api.PatchAsync(key, "declaredEmissions: {benzene: {rate: 2 kg/h}}");

        Assert.Equal(4, (await OriginsAsync(key, "latest"))["declaredEmissions.benzene.rate"]);
    }

    private static IEnumerable<JsonNode> Flatten(JsonNode step) =>
        step["steps"].AsArray().SelectMany(Flatten).Prepend(step);

    private async Task<Dictionary<string, int>> OriginsAsync(string key, string revision) =>
        Flatten(
                (await _api.GetAsync($"{key}/revisions/{revision}/explain?figure=substances.benzene.hazardQuotient"))[
                    "calculation"
                ]
            )
            .Where(step => step["input"] is not null)
            .DistinctBy(step => (string)step["input"])
            .ToDictionary(step => (string)step["input"], step => (int)step["setBy"]["revision"]);
}
