[assembly: AssemblyFixture(typeof(OccuHealth.Service.Tests.SharedService))]

namespace OccuHealth.Service.Tests;

/// <summary>The service that most tests share, each in a project of its own.</summary>
public sealed class SharedService : IAsyncLifetime
{
    public TestDatabase Database { get; private set; }

    public RunningService Service { get; private set; }

    public ApiClient Admin => Service.Admin;

    public async ValueTask InitializeAsync()
    {
        Database = await TestDatabase.StartAsync();
        Service = await StartAnotherAsync(examples: true);
    }

    /// <summary>A service on a database of its own.</summary>
    public async Task<RunningService> StartAnotherAsync(
        bool examples = false,
        Dictionary<string, string> settings = null
    ) => await RunningService.StartAsync(await Database.CreateAsync(), NewPath(), examples, settings);

    public string NewPath(string extension = "") => Path.Combine(Database.Folder, $"{Guid.NewGuid():N}{extension}");

    public string NewFile(string text, string extension = ".txt")
    {
        var path = NewPath(extension);
        File.WriteAllText(path, text);
        return path;
    }

    public async ValueTask DisposeAsync()
    {
        await (Service?.DisposeAsync() ?? default);
        await Database.DisposeAsync();
    }
}
