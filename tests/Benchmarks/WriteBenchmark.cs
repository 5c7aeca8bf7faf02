using Marten;

namespace OccuHealth.Benchmarks;

internal sealed class WriteBenchmark : IBenchmark
{
    // Many short rounds, since the speed of a shared machine changes from one second to the next.
    private const int Rounds = 41;
    private const int Writes = 240;

    // Enough for the runtime to have compiled both paths fully.
    private const int WarmUp = 6000;

    public async Task RunAsync()
    {
        await using var bench = await Bench.StartAsync();
        await using var source = Service.Database.DataSources.Create(await bench.Database.CreateAsync());
        await using var bare = DocumentStore.For(options =>
        {
            options.Connection(source);
            options.DisableNpgsqlLogging = true;
        });
        var payload = new Noted(
            Convert.ToBase64String(System.Security.Cryptography.RandomNumberGenerator.GetBytes(750))
        );

        async Task AppendAsync(Guid stream, int count)
        {
            for (var done = 0; done < count; done++)
            {
                await using var session = bare.LightweightSession();
                session.Events.Append(stream, payload);
                await session.SaveChangesAsync();
            }
        }

        await AppendAsync(Guid.NewGuid(), WarmUp);
        await bench.PorvooAsync(WarmUp);
        foreach (var writers in new[] { 1, 8 })
        {
            var projects = await Task.WhenAll(Enumerable.Range(0, writers).Select(_ => bench.PorvooAsync()));
            var streams = projects.Select(_ => Guid.NewGuid()).ToList();
            var seconds = await Measure.SecondsAsync(
                Rounds,
                () => Task.WhenAll(projects.Select(key => Task.Run(() => bench.ReviseAsync(key, Writes / writers)))),
                () => Task.WhenAll(streams.Select(stream => Task.Run(() => AppendAsync(stream, Writes / writers))))
            );
            Report.Ratio(
                $"One-change revisions of Porvoo by {writers} {(writers == 1 ? "writer" : "writers")}, "
                    + $"against bare Marten appends of 1 kB",
                Writes / seconds[0],
                Writes / seconds[1],
                "/s",
                atLeast: 0.3
            );
        }
    }
}

public sealed record Noted(string Text);
