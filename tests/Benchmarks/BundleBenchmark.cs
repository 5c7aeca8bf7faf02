using System.IO.Pipelines;
using System.Text;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Projects;
using OccuHealth.Service.Bundles;

namespace OccuHealth.Benchmarks;

/// <summary>A long history in which every revision changes the design, so that each is assessed again. The leaves come from a file, not the database.</summary>
internal sealed class BundleBenchmark : IBenchmark
{
    private const int Revisions = 100_000;

    public async Task RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            var (leaves, zip, tree) = (Path.Combine(folder, "leaves"), Path.Combine(folder, "bundle.zip"), MerkleFrontier.Empty);
            var recording = await Measure.OnceAsync(() => File.WriteAllLinesAsync(leaves, History().Select(leaf =>
            {
                tree = tree.Append(MerkleTree.LeafHash(leaf)).Next;
                return Encoding.UTF8.GetString(leaf);
            })));

            var written = await Measure.AloneAsync(WriteAsync, leaves, zip, Convert.ToBase64String(tree.Root()));
            var verified = await Measure.AloneAsync(VerifyAsync, zip);
            Report.Size("Writing a bundle of 100,000 revisions", written.PeakMegabytes, "MB", atMost: 500);
            Report.Size("Verifying it", verified.PeakMegabytes, "MB", atMost: 500);
            Report.Ratio("Verifying it, against making its leaves in memory", verified.Seconds, recording);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static IEnumerable<byte[]> History()
    {
        var (first, state) = (TestStudy.Example(TestStudy.DetailedPfd), new ProjectState("plant"));
        var second = first.Patched("streams: {pygas: {composition: {benzene: 34}}}");
        while (state.Revision < Revisions)
        {
            (var revision, state) = state.Record(Design.Revise(state, state.Revision % 2 == 0 ? first : second), "engineer", DateTimeOffset.UtcNow, "New assay");
            yield return Leaf.Of(state.Key, revision);
        }
    }

    private static async Task WriteAsync(string[] arguments)
    {
        var (leaves, signer) = (File.ReadLinesAsync(arguments[0]).Select(line => Encoding.UTF8.GetBytes(line)), SignerKey.Generate("occuhealth"));
        var checkpoint = new Checkpoint("occuhealth/plant", Revisions, arguments[2]).Sign(signer);
        await using var zip = File.Create(arguments[1]);
        await BundleWriter.WriteAsync(new(checkpoint, signer, DateTimeOffset.UtcNow, leaves, _ => Task.FromResult<byte[]>(null), new Dictionary<string, byte[]>()), PipeWriter.Create(zip), default);
    }

    private static async Task VerifyAsync(string[] arguments)
    {
        await using var zip = File.OpenRead(arguments[0]);
        if (BundleVerifier.Verify(zip, [], null).Problems is [var problem, ..])
        {
            throw new InvalidOperationException(problem.ToString());
        }
    }
}
