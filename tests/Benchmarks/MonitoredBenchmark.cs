using System.Globalization;
using System.Text;
using OccuHealth.Service.Tests;

namespace OccuHealth.Benchmarks;

/// <summary>
/// What people open, over HTTP, of a project with a million invented samples against one with a thousand. Both cover
/// five years. Nine in ten are area samples of two substances at ten points; the rest are personal, in 20 groups.
/// </summary>
internal sealed class MonitoredBenchmark : IBenchmark
{
    private const int Rounds = 9;

    private readonly Random _random = new(1);
    private int _changes;

    public async Task RunAsync()
    {
        await using var bench = await Bench.StartAsync();
        var api = bench.Service.Admin;
        var large = await ProjectAsync(api, 1_000_000);
        var small = await ProjectAsync(api, 1_000);
        using var first = await FormBrowser.SignedInAsync(await bench.Service.AddPersonAsync(large, "viewer"));
        using var second = await FormBrowser.SignedInAsync(await bench.Service.AddPersonAsync(small, "viewer"));
        (string Name, Func<string, FormBrowser, Task> Open)[] views =
        [
            ("Overview", async (key, browser) => (await browser.GetAsync($"/projects/{key}")).Expect(200)),
            ("Gate", (key, _) => api.GetAsync($"{key}/gate")),
            ("Report", async (key, _) => (await api.SendAsync("GET", $"{key}/revisions/latest/report")).Expect(200)),
            ("Reconciliation", (key, _) => api.GetAsync($"{key}/reconciliation")),
            ("First page of compliance", async (key, browser) =>
                (await browser.GetAsync($"/projects/{key}/compliance")).Expect(200)
            ),
        ];
        (string Name, Func<string, Task> Record, double? Reach)[] changes =
        [
            ("a comment", async key => (await api.PostAsync($"{key}/comments", new { text = "Seen" })).Expect(201), 3),
            (
                "a design edit",
                key => api.PatchAsync(key, $"streams: {{pygas: {{composition: {{benzene: 20.{++_changes}1}}}}}}"),
                3
            ),
            (
                "100 more samples",
                key => ImportAsync(api, key, 100, new DateTime(2025, 1, 1).AddDays(++_changes), TimeSpan.FromHours(12)),
                null
            ),
        ];
        foreach (var (change, record, reach) in changes)
        {
            foreach (var (view, open) in views)
            {
                var seconds = await Measure.AfterAsync(
                    reach is null ? 3 : Rounds,
                    () => Task.WhenAll(record(large), record(small)),
                    () => open(large, first),
                    () => open(small, second)
                );
                Report.Ratio(
                    $"{view} after {change}, with 1,000,000 samples against 1,000",
                    seconds[0],
                    seconds[1],
                    atMost: reach
                );
            }
        }
    }

    private async Task<string> ProjectAsync(ApiClient api, int samples)
    {
        var key = await api.CreateAsync(TestStudy.Pid);
        await ImportAsync(api, key, samples, new DateTime(2020, 1, 1), TimeSpan.FromDays(5 * 365));
        return key;
    }

    private async Task ImportAsync(ApiClient api, string key, int count, DateTime from, TimeSpan period)
    {
        var file = new StringBuilder("start,end,kind,point,group,substance,result,unit\n");
        for (var row = 0; row < count; row++)
        {
            var start = from.AddSeconds(Math.Floor(period.TotalSeconds * row / count));
            var tens = row / 10;
            var place =
                row % 10 == 0
                    ? $"personal,,crew {tens % 20},benzene"
                    : $"area,P{tens % 10},,{(row % 2 == 0 ? "benzene" : "toluene")}";
            var result = 0.001 + (0.1 * _random.NextDouble());
            file.Append(CultureInfo.InvariantCulture, $"{start:s}Z,{start.AddHours(8):s}Z,{place},{result:F5},ppm\n");
        }

        (await api.PostAsync($"{key}/imports?reason=Results", file.ToString())).Expect(201);
    }
}
