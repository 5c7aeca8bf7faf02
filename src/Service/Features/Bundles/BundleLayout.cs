namespace OccuHealth.Service.Bundles;

/// <summary>The names of a bundle's entries. docs/bundle.md describes each.</summary>
internal static class BundleLayout
{
    public const string Revisions = "revisions.jsonl";
    public const string Checkpoint = "checkpoint";
    public const string Key = "key";
    public const string RetiredKeys = "retired-keys";
    public const string LeafHashes = "leaf-hashes";
    public const string Manifest = "manifest";
    public const string Installation = "installation.jsonl";
    public const string InstallationCheckpoint = "installation-checkpoint";
    public const string InstallationFault = "installation-missing.txt";
    public const string EventSchema = "leaf.schema.json";
    public const string Timestamps = "timestamps/";

    public static string File(string sha256) => $"files/{sha256}";
}
