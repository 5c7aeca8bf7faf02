using Marten;
using Npgsql;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Database;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Backup;

internal sealed record Restored(DateTimeOffset BackedUp, IReadOnlyDictionary<string, Verification> Projects)
{
    public bool Ok => Projects.Values.All(project => project.Ok);
}

/// <summary>
/// Loads a backup into an empty installation in one transaction, builds the read models and verifies every project.
/// </summary>
internal sealed class Restorer(
    NpgsqlDataSource database,
    IDocumentStore store,
    DatabaseSetup setup,
    StoreVerifier verifier,
    ProjectLog log,
    InstallationLog installation,
    TimeProvider clock
)
{
    private static readonly string[] KeyEntries = [BackupManifest.SigningKeyEntry, BackupManifest.TrustedKeysEntry];

    /// <summary>The archive's own keys are no obstacle, so that an interrupted restore can be run again.</summary>
    public static void RefuseOtherKeys(BackupArchive archive, string dataDirectory)
    {
        if (
            KeyEntries.FirstOrDefault(entry =>
                File.Exists(KeyFile(dataDirectory, entry))
                && File.ReadAllText(KeyFile(dataDirectory, entry)) != archive.Text(entry)
            ) is
            { } taken
        )
        {
            throw new SetupException(
                $"{dataDirectory} already holds data ({Path.GetFileName(taken)}), "
                    + $"and a restore never overwrites any. Choose a new --data."
            );
        }
    }

    public async Task<Restored> RestoreAsync(BackupArchive archive, string dataDirectory, CancellationToken cancel)
    {
        RefuseOtherKeys(archive, dataDirectory);
        await using (var connection = await database.OpenConnectionAsync(cancel))
        {
            await using var transaction = await setup.LockAsync(connection, cancel);
            await RefuseDataAsync(connection, cancel);
            await setup.MigrateAsync(cancel);
            await LoadAsync(archive, connection, cancel);
            await BackupTable.FinishLoadAsync(connection, cancel);

            // The keys come first: records that were committed without them could never be verified.
            PrivateFiles.CreateFolder(dataDirectory);
            Array.ForEach(KeyEntries, entry => PrivateFiles.Write(KeyFile(dataDirectory, entry), archive.Text(entry)));
            await transaction.CommitAsync(cancel);
        }

        await setup.PrepareAsync(() => Task.CompletedTask, cancel);
        await using var session = store.QuerySession();
        var keys = await session.ProjectKeysAsync(cancel);
        await RecordAsync(keys, archive.Manifest.Time, cancel);
        var projects = new Dictionary<string, Verification>();
        foreach (var key in keys)
        {
            projects[key] = await verifier.VerifyAsync(key, null, cancel);
        }

        return new(archive.Manifest.Time, projects);
    }

    // Each project has an entry of its own, so that its bundle can carry it and tell nothing of the others.
    private async Task RecordAsync(IReadOnlyList<string> keys, DateTimeOffset backedUp, CancellationToken cancel)
    {
        var restore = new InstallationEntry(InstallationEntry.Restored, InstallationEntry.Server, clock.GetUtcNow())
        {
            BackedUp = backedUp,
        };
        List<InstallationEntry> entries = keys.Count == 0 ? [restore] : [];
        foreach (var key in keys)
        {
            entries.Add(restore with { Project = key, Version = await log.SizeAsync(key, cancel) });
        }

        await installation.RecordAsync(entries, cancel);
    }

    private static string KeyFile(string dataDirectory, string entry) =>
        Path.Combine(dataDirectory, Path.GetFileName(entry));

    private static async Task LoadAsync(BackupArchive archive, NpgsqlConnection connection, CancellationToken cancel)
    {
        var known = await BackupTable.InAsync(connection, cancel);
        var buffer = new char[1 << 15];
        foreach (var table in archive.Manifest.Tables)
        {
            if (
                known.Find(here => here.Name == table.Name) is not { } target
                || table.Columns.Except(target.Columns).Any()
            )
            {
                throw new SetupException(
                    $"The backup's table {Wording.Quote(table.Name)} does not fit this program's. Nothing was restored."
                );
            }

            using var rows = archive.Read(table.Entry());
            await using var copy = await connection.BeginTextImportAsync(table.Copy("from stdin"), cancel);
            while (await rows.ReadAsync(buffer, cancel) is > 0 and var count)
            {
                await copy.WriteAsync(buffer.AsMemory(0, count), cancel);
            }
        }
    }

    // Each probe has a connection of its own, so that it leaves no lock in the migration's way.
    private async Task RefuseDataAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        foreach (var table in await BackupTable.InAsync(connection, cancel))
        {
            await using var probe = database.CreateCommand($"select exists (select from {table.Identifier()})");
            if (await probe.ExecuteScalarAsync(cancel) is true)
            {
                throw new SetupException(
                    $"The database already holds data ({table.Name}), and a restore never overwrites any. "
                        + $"Restore into a new database, before its first 'serve'."
                );
            }
        }
    }
}
