using Marten;
using Npgsql;
using OccuHealth.Projections.Log;
using OccuHealth.Projections.ReadModels;
using OccuHealth.Service.Audit;
using OccuHealth.Service.People;

namespace OccuHealth.Service.Database;

/// <summary>Brings the database up to this program's version, before any request is taken.</summary>
internal sealed class DatabaseSetup(NpgsqlDataSource database, IDocumentStore store, Rebuilder rebuilder, KeyRing keys)
{
    private const long SetupLock = 0x4F63_6375_4865;

    public static void Configure(StoreOptions options)
    {
        ProjectStore.Configure(options);
        PeopleStore.Configure(options);
        options.Schema.For<Substances.CompanyList>();

        // Only PrepareAsync changes the schema, under its lock.
        options.AutoCreateSchemaObjects = JasperFx.AutoCreate.None;
    }

    /// <param name="whileLocked">Work that only one of several starting nodes may do at a time.</param>
    /// <param name="cancel">Abandons the start.</param>
    public async Task PrepareAsync(Func<Task> whileLocked, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await using (var wait = new NpgsqlCommand($"select pg_advisory_xact_lock({SetupLock})", connection) { CommandTimeout = 0 })
        {
            await wait.ExecuteNonQueryAsync(cancel);
        }

        await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(JasperFx.AutoCreate.CreateOrUpdate);
        keys.Ensure();
        await LogSchema.ApplyAsync(database, cancel);
        await rebuilder.RebuildAsync(onlyOutdated: true, cancel);
        await whileLocked();
    }
}
