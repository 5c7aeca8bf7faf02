using Npgsql;
using OccuHealth.Service.Database;
using Testcontainers.PostgreSql;

namespace OccuHealth.Service.Tests;

/// <summary>
/// One real PostgreSQL for a test run: a private cluster, or a container with OCCUHEALTH_TEST_DATABASE=container.
/// </summary>
public sealed class TestDatabase : IAsyncDisposable
{
    private IAsyncDisposable _server;
    private string _connectionString;

    public string Folder { get; } = Directory.CreateTempSubdirectory("occuhealth-test-").FullName;

    public static async Task<TestDatabase> StartAsync()
    {
        var database = new TestDatabase();
        if (Environment.GetEnvironmentVariable("OCCUHEALTH_TEST_DATABASE") == "container")
        {
            var container = new PostgreSqlBuilder("postgres:17").Build();
            await container.StartAsync();
            database._server = container;
            database._connectionString = container.GetConnectionString();
        }
        else
        {
            var cluster = await PrivateCluster.StartAsync(Path.Combine(database.Folder, "postgres"));
            database._server = cluster;
            database._connectionString = cluster.ConnectionString;
        }

        return database;
    }

    /// <returns>The connection string of a new, empty database.</returns>
    public async Task<string> CreateAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var source = NpgsqlDataSource.Create(_connectionString);
        await source.CreateCommand($"create database {name}").ExecuteNonQueryAsync();
        return new NpgsqlConnectionStringBuilder(_connectionString) { Database = name }.ConnectionString;
    }

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
    }
}
