namespace OccuHealth.Service.Backup;

/// <summary>What a backup holds. Later releases read this for good: add, never alter.</summary>
/// <param name="Format">The layout of the archive.</param>
/// <param name="Schema">The schema version of the program that wrote it.</param>
/// <param name="Time">When the snapshot was taken.</param>
/// <param name="Tables">In the order that they are loaded.</param>
/// <param name="Sha256">The hash of every other entry, by name.</param>
internal sealed record BackupManifest(
    int Format,
    int Schema,
    DateTimeOffset Time,
    IReadOnlyList<BackupTable> Tables,
    IReadOnlyDictionary<string, string> Sha256
)
{
    public const int CurrentFormat = 1;
    public const string Entry = "manifest.json";
    public const string HashEntry = "manifest.sha256";
    public const string SigningKeyEntry = "keys/signing-key";
    public const string TrustedKeysEntry = "keys/trusted-keys";
}
