using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;
using OccuHealth.Domain.Audit;
using OccuHealth.Service.Bundles;

namespace OccuHealth.Service.Tests.Bundles;

/// <summary>A bundle's entries, to change and zip again.</summary>
internal sealed record TestBundle(IReadOnlyList<(string Name, byte[] Bytes)> Entries)
{
    public string[] Lines => Text("revisions.jsonl").Split('\n')[..^1];

    public static TestBundle Of(byte[] zip)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        return new([
            .. archive.Entries.Select(entry =>
            {
                var bytes = new MemoryStream();
                entry.Open().CopyTo(bytes);
                return (entry.FullName, bytes.ToArray());
            }),
        ]);
    }

    public static async Task<TestBundle> ExportAsync(ApiClient client, string key) =>
        Of((await client.SendAsync("GET", $"{key}/bundle")).Expect(200).Bytes);

    /// <summary>A bundle of any lines at all, as the holder of a key could make it.</summary>
    public static async Task<TestBundle> SignAsync(string project, IEnumerable<string> lines, SignerKey signer)
    {
        var leaves = lines.Select(Encoding.UTF8.GetBytes).ToList();
        var zip = new MemoryStream();
        var head = Checkpoint.Of(
            $"occuhealth/{project}",
            leaves.Aggregate(MerkleFrontier.Empty, (tree, leaf) => tree.Append(MerkleTree.LeafHash(leaf)).Next)
        );
        var content = new BundleContent(
            head.Sign(signer),
            signer,
            DateTimeOffset.UtcNow,
            leaves.ToAsyncEnumerable(),
            _ => Task.FromResult<byte[]>(null),
            new Dictionary<string, byte[]>()
        );
        await BundleWriter.WriteAsync(content, PipeWriter.Create(zip), default);
        return Of(zip.ToArray());
    }

    public string Text(string name) => Encoding.UTF8.GetString(Entries.Single(entry => entry.Name == name).Bytes);

    public TestBundle Without(string name) => new([.. Entries.Where(entry => entry.Name != name)]);

    public TestBundle Plus(string name, byte[] bytes) => new([.. Entries, (name, bytes)]);

    public TestBundle With(string name, byte[] bytes) => Without(name).Plus(name, bytes);

    public TestBundle WithLines(IEnumerable<string> lines) =>
        With("revisions.jsonl", Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));

    public byte[] Zip() => TestZip.Of(Entries);
}
