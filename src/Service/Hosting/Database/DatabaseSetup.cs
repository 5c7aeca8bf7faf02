using Marten;
using Npgsql;
using OccuHealth.Projections.Log;
using OccuHealth.Projections.ReadModels;
using OccuHealth.Projections.Store;
using OccuHealth.Service.Audit;
using OccuHealth.Service.Limits;
using OccuHealth.Service.People;
using OccuHealth.Service.Samples;

namespace OccuHealth.Service.Database;

/// <summary>Brings the database up to this program's version, before any request is taken.</summary>
internal sealed partial class DatabaseSetup(
    NpgsqlDataSource database,
    IDocumentStore store,
    Rebuilder rebuilder,
    KeyRing keys,
    InstallationStart installation,
    ILogger<DatabaseSetup> logger
)
{
    private const long SetupLock = 0x4F63_6375_4865;

    public static void Configure(StoreOptions options)
    {
        ProjectStore.Configure(options);
        PeopleStore.Configure(options);
        options.Schema.For<CompanyList>();
        options.Schema.For<Timestamp>();
        options.Schema.For<WorkerName>().Index(link => link.Project);

        // Only MigrateAsync changes the schema, under the lock.
        options.AutoCreateSchemaObjects = JasperFx.AutoCreate.None;
    }

    /// <param name="whileLocked">Work that only one of several starting nodes may do at a time.</param>
    /// <param name="cancel">Abandons the start.</param>
    public async Task PrepareAsync(Func<Task> whileLocked, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var transaction = await LockAsync(connection, cancel);
        await MigrateAsync(cancel);
        keys.Ensure();
        await installation.EnsureAsync(cancel);
        await rebuilder.RebuildAsync(
            onlyOutdated: true,
            (project, error) => LogUnreadable(logger, project, error),
            cancel
        );
        await whileLocked();
    }

    /// <summary>
    /// Waits for any other start or restore, and refuses a newer database. The lock lasts as long as the transaction.
    /// </summary>
    public async Task<NpgsqlTransaction> LockAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        var transaction = await connection.BeginTransactionAsync(cancel);
        await using var wait = new NpgsqlCommand($"select pg_advisory_xact_lock({SetupLock})", connection)
        {
            CommandTimeout = 0,
        };
        await wait.ExecuteNonQueryAsync(cancel);
        await SchemaVersion.RefuseNewerAsync(database, cancel);
        return transaction;
    }

    /// <summary>
    /// The version is recorded first, so that an older program also keeps away from a half-migrated database.
    /// </summary>
    public async Task MigrateAsync(CancellationToken cancel)
    {
        await SchemaVersion.RecordAsync(database, cancel);
        await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(JasperFx.AutoCreate.CreateOrUpdate);
        await LogSchema.ApplyAsync(database, cancel);
        await using var uncompressed = database.CreateCommand(StoreSql.KeepSummariesUncompressed);
        await uncompressed.ExecuteNonQueryAsync(cancel);
    }

    [LoggerMessage(
        LogLevel.Error,
        "The events of project {Project} cannot be read, so its read models were not rebuilt. "
            + "Run 'occuhealth audit' on it"
    )]
    private static partial void LogUnreadable(ILogger logger, string project, Exception error);
}
