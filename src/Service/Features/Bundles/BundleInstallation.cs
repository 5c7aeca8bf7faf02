using System.Text;
using System.Text.Json;
using OccuHealth.Domain;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Validation;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Bundles;

/// <summary>The entries of the installation's log that bear on one project, each with its proof of inclusion.</summary>
internal static class BundleInstallation
{
    public static async Task AddAsync(
        Dictionary<string, byte[]> documents,
        InstallationLog log,
        InstallationHistory history,
        SignedHistory project,
        SignerKey signer,
        CancellationToken cancel
    )
    {
        if (history.Fault is not null)
        {
            documents.Add(BundleLayout.InstallationFault, Encoding.UTF8.GetBytes(history.Fault + "\n"));
            return;
        }

        var key = project.State.Key;
        var people = history
            .Entries.Where(entry => entry.Project == key)
            .Select(entry => entry.Account)
            .Concat(project.Authors)
            .ToHashSet();
        bool BearsOn(InstallationEntry entry) =>
            entry switch
            {
                { Project: { } named } => named == key,
                { Account: { } account } => people.Contains(account),
                { Change: InstallationEntry.ListImported } => project.Lists.Contains(entry.Name!),
                _ => true,
            };

        var lines = new StringBuilder();
        foreach (var (index, _) in history.Entries.Index().Where(each => BearsOn(each.Item)))
        {
            var proof = await log.ProofAsync(index + 1, history.Tree.Size, cancel);
            var line = new Line(index + 1, Encoding.UTF8.GetString(history.Leaves[index]), [.. proof]);
            lines.Append(JsonSerializer.Serialize(line, DomainJson.Options)).Append('\n');
        }

        documents.Add(BundleLayout.Installation, Encoding.UTF8.GetBytes(lines.ToString()));
        documents.Add(
            BundleLayout.InstallationCheckpoint,
            Encoding.UTF8.GetBytes(Checkpoint.Of(InstallationLog.Origin, history.Tree).Sign(signer))
        );
    }

    /// <summary>Adds each proven entry to the report, and a problem for any other.</summary>
    public static void Check(BundleArchive bundle, Checkpoint head, BundleReport report)
    {
        foreach (var text in bundle.Lines(BundleLayout.Installation))
        {
            try
            {
                var line = JsonSerializer.Deserialize<Line>(text.Span, DomainJson.Options);
                var leaf = Encoding.UTF8.GetBytes(line?.Leaf ?? "");
                var isProven =
                    line?.Proof is not null
                    && head.Origin == InstallationLog.Origin
                    && MerkleTree.ProvesInclusion(
                        line.Number - 1,
                        head.Size,
                        MerkleTree.LeafHash(leaf),
                        line.Proof,
                        Convert.FromBase64String(head.Root)
                    );
                if (isProven)
                {
                    report.Installation.Add(InstallationEntry.Parse(leaf));
                }
                else
                {
                    report.Fail(
                        BundleLayout.Installation,
                        $"Entry {line?.Number} is not in the installation's signed log."
                    );
                }
            }
            catch (Exception malformed) when (malformed is JsonException or InvalidInputException or ArgumentException)
            {
                report.Fail(BundleLayout.Installation, $"A line cannot be read. {malformed.Message}");
            }
        }
    }

    /// <param name="Number">The entry's place in the log, from 1.</param>
    /// <param name="Leaf">Its text, exactly as it was hashed.</param>
    /// <param name="Proof">RFC 6962 section 2.1.1, in base64.</param>
    private sealed record Line(int Number, string Leaf, byte[][] Proof);
}
