using System.Data;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Npgsql;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Database;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Backup;

/// <summary>Writes every record as of one instant, while the service goes on writing.</summary>
internal sealed class BackupWriter(NpgsqlDataSource database, IKeyRing ring, TimeProvider clock)
{
    /// <summary>The file gets its name only when it is whole and on disk.</summary>
    public async Task<BackupManifest> WriteAsync(string path, CancellationToken cancel)
    {
        if (Path.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new SetupException(
                Path.Exists(path)
                    ? $"{path} exists, and a backup never replaces anything. Choose another name."
                    : $"The folder of {path} does not exist."
            );
        }

        await SchemaVersion.RefuseNewerAsync(database, cancel);
        var staging = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            BackupManifest manifest;
            await using (var file = PrivateFiles.Create(staging))
            {
                manifest = await WriteAsync(file, cancel);
                file.Flush(flushToDisk: true);
            }

            File.Move(staging, path);
            return manifest;
        }
        finally
        {
            File.Delete(staging);
        }
    }

    private static async Task<string> AddAsync(ZipArchive zip, string name, TextReader text, CancellationToken cancel)
    {
        using var hash = SHA256.Create();
        await using (
            var entry = new StreamWriter(
                new CryptoStream(await zip.CreateEntry(name).OpenAsync(cancel), hash, CryptoStreamMode.Write)
            )
        )
        {
            var buffer = new char[1 << 15];
            while (await text.ReadAsync(buffer, cancel) is > 0 and var count)
            {
                await entry.WriteAsync(buffer.AsMemory(0, count), cancel);
            }
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    private async Task<BackupManifest> WriteAsync(Stream file, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
        await using var settings = new NpgsqlCommand(
            "set local datestyle = 'ISO'; set local timezone = 'UTC'; set local bytea_output = 'hex'; "
                + "set local statement_timeout = 0",
            connection
        );
        await settings.ExecuteNonQueryAsync(cancel);
        var tables = await BackupTable.InAsync(connection, cancel);
        var time = clock.GetUtcNow();
        if (tables.Count == 0)
        {
            throw new SetupException("OccuHealth has never run on this database, so there is nothing to back up.");
        }

        // Read after the snapshot began, so that they cover every signature in it even if the key was just rotated.
        var keys = ring.Keys;
        await using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true, Encoding.UTF8);
        Task<string> AddText(string name, string text) => AddAsync(zip, name, new StringReader(text), cancel);
        var hashes = new Dictionary<string, string>
        {
            [BackupManifest.SigningKeyEntry] = await AddText(
                BackupManifest.SigningKeyEntry,
                keys.Signer.Export() + "\n"
            ),
            [BackupManifest.TrustedKeysEntry] = await AddText(
                BackupManifest.TrustedKeysEntry,
                string.Concat(keys.Earlier.Append(keys.Signer.Verifier).Select(key => $"{key}\n"))
            ),
        };
        foreach (var table in tables)
        {
            using var rows = await connection.BeginTextExportAsync(table.Copy("to stdout"), cancel);
            hashes[table.Entry()] = await AddAsync(zip, table.Entry(), rows, cancel);
        }

        var manifest = new BackupManifest(BackupManifest.CurrentFormat, SchemaVersion.Current, time, tables, hashes);
        await AddText(
            BackupManifest.HashEntry,
            await AddText(BackupManifest.Entry, JsonSerializer.Serialize(manifest, DomainJson.Options))
        );
        return manifest;
    }
}
