using System.IO.Pipelines;
using Microsoft.Extensions.DependencyInjection;
using OccuHealth.Service.Audit;
using OccuHealth.Service.Bundles;
using OccuHealth.Service.Pipeline;
using OccuHealth.Service.Projects;
using OccuHealth.Service.Tests;

namespace OccuHealth.Benchmarks;

/// <summary>
/// The work that goes through a whole history, each in a new process, at 10,000 revisions and at 100,000.
/// </summary>
internal sealed class ArchiveBenchmark : IBenchmark
{
    public async Task RunAsync()
    {
        await using var bench = await Bench.StartAsync();
        var key = await bench.PorvooAsync(10_000);
        string[] arguments =
        [
            bench.Service.ConnectionString,
            bench.Service.DataDirectory,
            key,
            Path.Combine(bench.Database.Folder, "bundle.zip"),
        ];
        (string Name, Func<string[], Task> Run)[] tasks =
        [
            ("Rebuilding", RebuildAsync),
            ("Verifying the store of", VerifyStoreAsync),
            ("Exporting", ExportAsync),
            ("Verifying the bundle of", VerifyBundleAsync),
        ];
        var small = new List<double>();
        foreach (var (_, run) in tasks)
        {
            small.Add((await Measure.AloneAsync(run, arguments)).Seconds);
        }

        await bench.ReviseAsync(key, 90_000);
        await PagesAsync(bench, key);
        foreach (var ((name, run), baseline) in tasks.Zip(small))
        {
            var (seconds, megabytes) = await Measure.AloneAsync(run, arguments);
            Report.Ratio($"{name} 100,000 revisions, against 10,000; start included", seconds, baseline, atMost: 12);
            Report.Size("Memory for that", megabytes, "MB", atMost: 500);
        }
    }

    private static async Task PagesAsync(Bench bench, string old)
    {
        var young = await bench.PorvooAsync(100);
        await bench.Service.SqlAsync("analyze");
        using var first = await FormBrowser.SignedInAsync(await bench.Service.AddPersonAsync(old, "viewer"));
        using var second = await FormBrowser.SignedInAsync(await bench.Service.AddPersonAsync(young, "viewer"));
        foreach (
            var (name, page) in new[] { ("Overview", ""), ("Review", "/review"), ("Report", "/report?handler=Open") }
        )
        {
            var seconds = await Measure.SecondsAsync(
                61,
                async () => (await first.GetAsync($"/projects/{old}{page}")).Expect(200),
                async () => (await second.GetAsync($"/projects/{young}{page}")).Expect(200)
            );
            Report.Ratio($"{name} at 100,000 revisions, against 100; over HTTP", seconds[0], seconds[1], atMost: 2);
        }
    }

    private static Task RebuildAsync(string[] arguments) =>
        ServeAsync(arguments, scopes => scopes.SendAsAsync("admin", new RebuildReadModels(), default));

    private static Task VerifyStoreAsync(string[] arguments) =>
        ServeAsync(arguments, async scopes =>
            Require((await scopes.SendAsAsync("admin", new VerifyProject(arguments[2]), default)).Ok)
        );

    private static Task ExportAsync(string[] arguments) => ServeAsync(arguments, async scopes =>
        {
            await using var zip = File.Create(arguments[3]);
            await BundleWriter.WriteAsync(
                await scopes.SendAsAsync("admin", new GetBundle(arguments[2]), default),
                PipeWriter.Create(zip),
                default
            );
        });

    private static async Task VerifyBundleAsync(string[] arguments) =>
        Require((await CommandRun.OfAsync("verify", arguments[3])).ExitCode == 0);

    private static void Require(bool verified) =>
        _ = verified ? 0 : throw new InvalidOperationException("The verification failed.");

    private static async Task ServeAsync(string[] arguments, Func<IServiceScopeFactory, Task> work)
    {
        await using var service = await RunningService.StartAsync(arguments[0], arguments[1]);
        await work(service.Get<IServiceScopeFactory>());
    }
}
