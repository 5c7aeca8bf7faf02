using System.Text.Json.Nodes;
using Marten;
using Npgsql;
using OccuHealth.Domain.Audit;
using OccuHealth.Projections;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Tests.Audit;

/// <summary>
/// A project of its own, and what the database's owner can do to it. Revision n, from 2, sets the plot's width to 100 +
/// n m.
/// </summary>
internal sealed record AuditedProject(RunningService Service, string Key)
{
    public static async Task<AuditedProject> CreateAsync(RunningService service, int revisions)
    {
        var project = new AuditedProject(service, await service.Admin.CreateAsync(TestStudy.Column));
        for (var revision = 2; revision <= revisions; revision++)
        {
            (
                await service.Admin.TryPatchAsync(
                    project.Key,
                    revision - 1,
                    $"site: {{plotWidth: {100 + revision} m}}",
                    $"edit-{revision}"
                )
            ).Expect(201);
        }

        return project;
    }

    public async Task<string> CheckpointAsync(string query = "") =>
        (await Service.Admin.SendAsync("GET", $"{Key}/checkpoint{query}")).Expect(200).Text;

    public async Task<JsonNode> VerifyAsync(object kept = null) =>
        (await Service.Admin.SendAsync(kept is null ? "GET" : "POST", $"{Key}/verification", kept)).Expect(200).Json;

    public async Task AssertSoundAsync(object kept = null)
    {
        var result = await VerifyAsync(kept);
        Assert.True((bool)result["ok"], result.ToJsonString());
    }

    public async Task AssertCaughtAsync(int? revision, string part, object kept = null)
    {
        var result = await VerifyAsync(kept);
        Assert.True(
            !(bool)result["ok"]
                && (int?)result["firstBadRevision"] == revision
                && (string)result["faults"][0]["part"] == part,
            result.ToJsonString()
        );
    }

    /// <summary>
    /// Runs SQL with the guards off, in one transaction. KEY is the project, and END(n) the position of revision n's
    /// closing event.
    /// </summary>
    public async Task TamperAsync(string sql)
    {
        for (var revision = 1; revision < 10; revision++)
        {
            sql = sql.Contains($"END({revision})")
                ? sql.Replace(
                    $"END({revision})",
                    $"{await Service.SqlAsync($"select last_event from log_leaves where project = '{Key}' and revision = {revision}")}"
                )
                : sql;
        }

        string[] tables = ["mt_events", "log_leaves", "stored_files"];
        await Service.SqlAsync(
            string.Concat(tables.Select(table => $"alter table {table} disable trigger append_only;"))
                + $"{sql.Replace("KEY", $"'{Key}'")};"
                + string.Concat(tables.Select(table => $"alter table {table} enable always trigger append_only;"))
        );
        Service.Get<ProjectCache>().Clear();
    }

    /// <summary>
    /// Changes a revision's reason and makes the leaves, hashes and read models agree with it. Given a key, it signs
    /// them again too.
    /// </summary>
    public async Task RewriteAsync(int revision, SignerKey signer)
    {
        await TamperAsync(
            $"update mt_events set data = data || '{{\"reason\": "
                + $"\"forged\"}}' where stream_id = KEY and version = END({revision})"
        );
        await using var session = Service.Get<IDocumentStore>().QuerySession();
        var tree = MerkleFrontier.Empty;
        await foreach (
            var stored in session.RevisionsAsync(Key, 0, await session.LastEventAsync(Key, default), default)
        )
        {
            var leaf = Leaf.Of(Key, stored);
            (tree, var hashes) = tree.Append(MerkleTree.LeafHash(leaf));
            var signing =
                signer is null || stored.Number < revision
                    ? ""
                    : $", checkpoint = '{Checkpoint.Of(ProjectLog.OriginOf(Key), tree).Sign(signer)}', "
                        + $"signer = '{signer.Verifier}'";
            await TamperAsync(
                $"update log_leaves set leaf = '\\x{Convert.ToHexString(leaf)}', "
                    + $"hashes = '\\x{string.Concat(hashes.Select(Convert.ToHexString))}'{signing} "
                    + $"where project = KEY and revision = {stored.Number}"
            );
        }

        await TamperAsync(
            $"update mt_doc_revisionsummary set data = data || '{{\"reason\": "
                + $"\"forged\"}}' where id = KEY || '/{revision}'"
        );
    }

    public async Task AssertRefusedAsync(string sql) =>
        Assert.Contains(
            "append-only",
            (await Assert.ThrowsAsync<PostgresException>(() => Service.SqlAsync(sql))).MessageText
        );
}
