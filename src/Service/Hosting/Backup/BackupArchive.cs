using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using OccuHealth.Service.Database;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Backup;

/// <summary>A backup whose every entry matches its hash, and that this program is new enough to read.</summary>
internal sealed class BackupArchive : IDisposable
{
    private const int MostTextBytes = 1 << 20;

    private static readonly JsonSerializerOptions Strict = new(DomainJson.Options)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly ZipArchive _zip;

    private BackupArchive(Stream file, string path)
    {
        _zip = new(file);
        var text = Text(BackupManifest.Entry);
        Check(BackupManifest.Entry, Text(BackupManifest.HashEntry));
        var versions = JsonSerializer.Deserialize<Versions>(text, JsonSerializerOptions.Web);
        if (versions is { Format: > BackupManifest.CurrentFormat } or { Schema: > SchemaVersion.Current })
        {
            throw new SetupException(
                $"A newer OccuHealth wrote {path} (format {versions.Format}, schema {versions.Schema}). "
                    + $"Restore it with that release or a later one."
            );
        }

        Manifest = JsonSerializer.Deserialize<BackupManifest>(text, Strict)
            ?? throw new InvalidDataException("Its manifest is empty.");
        foreach (
            var name in Manifest
                .Tables.Select(table => table.Entry())
                .Concat([BackupManifest.SigningKeyEntry, BackupManifest.TrustedKeysEntry])
        )
        {
            Check(name, Manifest.Sha256.GetValueOrDefault(name));
        }
    }

    public BackupManifest Manifest { get; }

    public static BackupArchive Open(string path)
    {
        var file = File.Exists(path) ? File.OpenRead(path) : throw new SetupException($"There is no file {path}.");
        try
        {
            return new(file, path);
        }
        catch (Exception error) when (error is InvalidDataException or JsonException or IOException or SetupException)
        {
            file.Dispose();
            throw error as SetupException
                ?? new SetupException($"{path} is cut off, altered or not an OccuHealth backup. {error.Message}");
        }
    }

    public StreamReader Read(string name) => new(Entry(name).Open());

    public string Text(string name)
    {
        using var text =
            Entry(name).Length <= MostTextBytes
                ? Read(name)
                : throw new InvalidDataException($"Its {name} is too large.");
        return text.ReadToEnd();
    }

    public void Dispose() => _zip.Dispose();

    private ZipArchiveEntry Entry(string name) =>
        _zip.GetEntry(name) ?? throw new InvalidDataException($"It has no {name}.");

    private void Check(string name, string? sha256)
    {
        using var content = Entry(name).Open();
        if (Convert.ToHexStringLower(SHA256.HashData(content)) != sha256)
        {
            throw new InvalidDataException($"Its {name} does not match its hash.");
        }
    }

    private sealed record Versions(int Format, int Schema);
}
