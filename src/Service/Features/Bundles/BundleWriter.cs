using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Security.Cryptography;
using System.Text;
using OccuHealth.Domain.Audit;

namespace OccuHealth.Service.Bundles;

/// <summary>What goes into a bundle. The leaves and files are fetched as they are written.</summary>
/// <param name="Checkpoint">The signed note over exactly these leaves.</param>
/// <param name="Signer">The key that signed it.</param>
/// <param name="Time">The last revision's. It dates the entries, so that one history gives one zip.</param>
/// <param name="Leaves">From revision 1.</param>
/// <param name="ReadFile">A cited file by its SHA-256, or null when it is lost.</param>
/// <param name="Documents">Further entries by name. The manifest covers each.</param>
internal sealed record BundleContent(
    string Checkpoint,
    SignerKey Signer,
    DateTimeOffset Time,
    IAsyncEnumerable<byte[]> Leaves,
    Func<string, Task<byte[]?>> ReadFile,
    IReadOnlyDictionary<string, byte[]> Documents
);

/// <summary>Streams a bundle. It holds one leaf or file at a time, and 45 bytes for each revision.</summary>
internal sealed class BundleWriter
{
    private const int ChunkSize = 64 << 10;

    private readonly PipeWriter _output;
    private readonly DateTimeOffset _time;
    private readonly CancellationToken _cancel;
    private int _unflushed;

    private BundleWriter(PipeWriter output, DateTimeOffset time, CancellationToken cancel)
    {
        _output = output;
        _time = time;
        _cancel = cancel;
    }

    public static Task WriteAsync(BundleContent content, PipeWriter output, CancellationToken cancel) =>
        new BundleWriter(output, content.Time, cancel).WriteAsync(content);

    private async Task WriteAsync(BundleContent content)
    {
        // Disposed only on success: that writes the zip's directory, and half a bundle must not open as a whole one.
        var zip = new ZipArchive(new PipeBuffer(_output), ZipArchiveMode.Create);
        var (leafHashes, files) = await WriteRevisionsAsync(zip, content.Leaves);
        foreach (var sha256 in files)
        {
            if (await content.ReadFile(sha256) is { } file)
            {
                await WriteEntryAsync(zip, BundleLayout.File(sha256), file);
            }
        }

        var listed = new SortedDictionary<string, byte[]>(content.Documents.ToDictionary(), StringComparer.Ordinal)
        {
            { BundleLayout.Checkpoint, Encoding.UTF8.GetBytes(content.Checkpoint) },
            { BundleLayout.Key, Encoding.UTF8.GetBytes($"{content.Signer.Verifier}\n") },
            { BundleLayout.LeafHashes, leafHashes },
        };
        foreach (var (name, bytes) in listed)
        {
            await WriteEntryAsync(zip, name, bytes);
        }

        var manifest = Manifest.Sign(
            listed.Select(entry =>
                KeyValuePair.Create(entry.Key, Convert.ToHexStringLower(SHA256.HashData(entry.Value)))
            ),
            content.Signer
        );
        await WriteEntryAsync(zip, BundleLayout.Manifest, Encoding.UTF8.GetBytes(manifest));
        zip.Dispose();
        await _output.FlushAsync(_cancel);
    }

    private async Task<(byte[] LeafHashes, SortedSet<string> Files)> WriteRevisionsAsync(
        ZipArchive zip,
        IAsyncEnumerable<byte[]> leaves
    )
    {
        var hashes = new ArrayBufferWriter<byte>();
        var files = new SortedSet<string>(StringComparer.Ordinal);
        using var entry = Open(zip, BundleLayout.Revisions);
        await foreach (var leaf in leaves.WithCancellation(_cancel))
        {
            await WriteAsync(entry, leaf);
            entry.Write("\n"u8);
            Encoding.UTF8.GetBytes(Convert.ToBase64String(MerkleTree.LeafHash(leaf)) + "\n", hashes);
            files.UnionWith(CitedFiles(leaf));
        }

        return (hashes.WrittenSpan.ToArray(), files);
    }

    private static IEnumerable<string> CitedFiles(byte[] leaf)
    {
        try
        {
            return Leaf.Parse(leaf)
                .Revision.Events.SelectMany(happened => happened.Files())
                .Select(file => file.Sha256);
        }
        catch (InvalidInputException)
        {
            // A damaged leaf is exported as it is stored. It is evidence, and the verifier names it.
            return [];
        }
    }

    private async Task WriteEntryAsync(ZipArchive zip, string name, byte[] bytes)
    {
        using var entry = Open(zip, name);
        await WriteAsync(entry, bytes);
    }

    private Stream Open(ZipArchive zip, string name)
    {
        var entry = zip.CreateEntry(name);
        entry.LastWriteTime = _time.Year is >= 1980 and <= 2107 ? _time : entry.LastWriteTime;
        return entry.Open();
    }

    private async Task WriteAsync(Stream entry, byte[] bytes)
    {
        for (var start = 0; start < bytes.Length; start += ChunkSize)
        {
            var length = Math.Min(ChunkSize, bytes.Length - start);
            entry.Write(bytes, start, length);
            if ((_unflushed += length) >= ChunkSize)
            {
                _unflushed = 0;
                await _output.FlushAsync(_cancel);
            }
        }
    }
}
