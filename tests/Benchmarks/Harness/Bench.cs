using MediatR;
using Microsoft.Extensions.DependencyInjection;
using OccuHealth.Domain.Documents;
using OccuHealth.Service.Pipeline;
using OccuHealth.Service.Revisions;
using OccuHealth.Service.Tests;

namespace OccuHealth.Benchmarks;

/// <summary>
/// A service on a new PostgreSQL. Requests go through its whole pipeline, but not over HTTP, as the baselines do not.
/// </summary>
internal sealed class Bench(TestDatabase database, RunningService service) : IAsyncDisposable
{
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, int> _latest = [];

    public TestDatabase Database => database;

    public RunningService Service => service;

    public static async Task<Bench> StartAsync()
    {
        var database = await TestDatabase.StartAsync();
        return new(
            database,
            await RunningService.StartAsync(await database.CreateAsync(), Path.Combine(database.Folder, "data"))
        );
    }

    public Task<T> SendAsync<T>(IRequest<T> request) =>
        service.Get<IServiceScopeFactory>().SendAsAsync("admin", request, default);

    public async Task<string> CreateAsync(Node study)
    {
        var key = ApiClient.NewKey();
        _latest[key] = (
            await SendAsync(
                new RecordRevision(
                    key,
                    new()
                    {
                        Reason = "Start",
                        BaseRevision = 0,
                        Study = study,
                    }
                )
            )
        ).Revision;
        return key;
    }

    /// <summary>The Porvoo study, with that many revisions.</summary>
    public async Task<string> PorvooAsync(int revisions = 1)
    {
        var key = await CreateAsync(new ScalarNode(TestStudy.Text(TestStudy.DetailedPfd)));
        await ReviseAsync(key, revisions - 1);
        return key;
    }

    /// <summary>Revisions that each change one stream's composition.</summary>
    public async Task ReviseAsync(string key, int count)
    {
        for (var done = 0; done < count; done++)
        {
            await PatchAsync(
                key,
                FormattableString.Invariant(
                    $"{{\"streams\": {{\"pygas\": {{\"composition\": {{\"benzene\": {31 + (_latest[key] % 1000 / 100.0)} }} }} }} }}"
                )
            );
        }
    }

    public async Task PatchAsync(string key, string patch)
    {
        var recorded = await SendAsync(
            new RecordRevision(
                key,
                new()
                {
                    Reason = "New assay",
                    BaseRevision = _latest[key],
                    Patch = new ScalarNode(patch),
                }
            )
        );
        _latest[key] = recorded.Changed
            ? recorded.Revision
            : throw new InvalidOperationException("The patch changed nothing, so nothing was measured.");
    }

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        await database.DisposeAsync();
    }
}
