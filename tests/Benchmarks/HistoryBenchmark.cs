using Marten;
using OccuHealth.Domain.Studies;
using OccuHealth.Projections;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Benchmarks;

/// <summary>
/// A project of 10,000 revisions against one of 100. A cold cache is the service's own; PostgreSQL's stays warm.
/// </summary>
internal sealed class HistoryBenchmark : IBenchmark
{
    private const int Reads = 60;
    private const int Writes = 12;

    public async Task RunAsync()
    {
        await using var bench = await Bench.StartAsync();
        var cache = bench.Service.Get<ProjectCache>();
        var random = new Random(1);
        var old = await bench.PorvooAsync(10_000);
        var young = await bench.PorvooAsync(100);
        await bench.Service.SqlAsync("analyze");
        var among = random.GetItems([.. Enumerable.Range(1, 10_000)], Reads);
        var amongFew = random.GetItems([.. Enumerable.Range(1, 100)], Reads);

        Func<Task> Each(IEnumerable<int> items, bool cold, Func<int, Task> action) =>
            async () =>
            {
                foreach (var item in items)
                {
                    if (cold)
                    {
                        cache.Clear();
                    }

                    await action(item);
                }
            };

        async Task ReadAsync(string key, int revision) =>
            (await bench.SendAsync(new GetState(key, new(revision)))).Assess();
        async Task AggregateAsync(int revision)
        {
            var version = (await bench.Service.Get<ProjectReader>().FindAsync(old, new(revision), default)).EventCount;
            await using var session = bench.Service.Get<IDocumentStore>().QuerySession();
            (await session.Events.AggregateStreamAsync<LiveStudy>(old, version)).Study.Assessed();
        }

        foreach (var (cold, name) in new[] { (false, "warm"), (true, "cold") })
        {
            var reads = await Measure.SecondsAsync(
                7,
                Each(among, cold, revision => ReadAsync(old, revision)),
                Each(amongFew, cold, revision => ReadAsync(young, revision))
            );
            Report.Ratio(
                $"A read at a random one of 10,000 revisions, against 100; {name} cache",
                reads[0] / Reads,
                reads[1] / Reads,
                atMost: 1.5
            );
            var writes = await Measure.SecondsAsync(
                7,
                Each(new int[Writes], cold, _ => bench.ReviseAsync(old, 1)),
                Each(new int[Writes], cold, _ => bench.ReviseAsync(young, 1))
            );
            Report.Ratio(
                $"A write at 10,000 revisions, against about 100; {name} cache",
                writes[0] / Writes,
                writes[1] / Writes,
                atMost: 1.5
            );
        }

        var seconds = await Measure.SecondsAsync(
            3,
            Each(among[..20], cold: false, AggregateAsync),
            Each(among[..20], cold: true, revision => ReadAsync(old, revision))
        );
        Report.Ratio(
            "Marten's live aggregation, against that read with a cold cache",
            seconds[0] / 20,
            seconds[1] / 20,
            atLeast: 20
        );
    }
}

public sealed class LiveStudy
{
    public string Id { get; set; }

    public Study Study { get; private set; } = Study.Blank;

    public void Apply(DesignEvent change) => Study = change.ApplyTo(Study);
}
