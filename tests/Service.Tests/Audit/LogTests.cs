using System.Text;
using System.Text.Json.Nodes;
using OccuHealth.Domain.Audit;
using OccuHealth.Projections;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Tests.Audit;

public class LogTests(SharedService shared)
{
    private readonly ApiClient _api = shared.Admin;

    [Fact]
    public async Task Every_proof_leads_to_the_signed_roots()
    {
        const int Size = 9;
        var project = await AuditedProject.CreateAsync(shared.Service, Size - 2);
        shared.Service.Get<ProjectCache>().Clear();
        await _api.PatchAsync(project.Key, "site: {plotWidth: 50 m}");
        await _api.PatchAsync(project.Key, "site: {plotWidth: 51 m}");
        var key = VerifierKey.Parse((string)(await _api.GetAsync("/api/v1/keys"))["current"]);
        var leaves = await shared
            .Service.Get<ProjectLog>()
            .LeavesAsync(project.Key, Size, default)
            .ToListAsync(TestContext.Current.CancellationToken);
        var roots = new Dictionary<int, byte[]>();

        for (var size = 1; size <= Size; size++)
        {
            var note = SignedNote.Parse(await project.CheckpointAsync($"?revision={size}"));
            Assert.True(note.IsSignedBy(key));
            roots[size] = Convert.FromBase64String(Checkpoint.Parse(note).Root);
            for (var revision = 1; revision <= size; revision++)
            {
                var inclusion = await _api.GetAsync($"{project.Key}/proofs/inclusion?revision={revision}&size={size}");
                var consistency = await _api.GetAsync($"{project.Key}/proofs/consistency?from={revision}&to={size}");
                Assert.True(
                    MerkleTree.ProvesInclusion(
                        revision - 1,
                        size,
                        MerkleTree.LeafHash(leaves[revision - 1]),
                        Hashes(inclusion),
                        roots[size]
                    )
                );
                Assert.True(
                    MerkleTree.ProvesConsistency(revision, size, roots[revision], roots[size], Hashes(consistency))
                );
            }
        }

        (await _api.SendAsync("GET", $"{project.Key}/proofs/inclusion?revision=3&size=2")).Expect(422);
        (await _api.SendAsync("GET", $"{project.Key}/proofs/consistency?from=3&to=2")).Expect(422);
        (await _api.SendAsync("GET", $"{project.Key}/proofs/consistency?from=0")).Expect(404);
    }

    [Fact]
    public async Task Awkward_text_and_numbers_survive_the_database()
    {
        var project = await AuditedProject.CreateAsync(shared.Service, 1);

        (
            await _api.PostAsync(
                $"{project.Key}/revisions",
                new
                {
                    reason = "é😀 \"?\" \\ \u2028\n$1",
                    baseRevision = 1,
                    patch = "{name: 'Ünit € 😀', site: {plotWidth: 33.333333333333336 m}}",
                }
            )
        ).Expect(201);

        await project.AssertSoundAsync();
        await new AuditedProject(shared.Service, "porvoo").AssertSoundAsync();
    }

    [Fact]
    public async Task Verification_finds_nothing_wrong_while_two_nodes_write()
    {
        await using var second = await RunningService.StartAsync(
            shared.Service.ConnectionString,
            shared.Service.DataDirectory
        );
        var project = await AuditedProject.CreateAsync(shared.Service, 1);

        var writing = Task.WhenAll(
            new[] { _api, second.Admin }.Select(
                async (api, node) =>
                {
                    for (var edit = 0; edit < 15; edit++)
                    {
                        Assert.True(
                            (
                                await api.TryPatchAsync(
                                    project.Key,
                                    await api.LatestAsync(project.Key),
                                    $"site: {{plotWidth: {50 + edit}.{node} m}}"
                                )
                            ).Status
                                is 201
                                    or 409
                        );
                    }
                }
            )
        );
        while (!writing.IsCompleted)
        {
            await project.AssertSoundAsync(await project.CheckpointAsync());
        }

        await writing;
        Assert.Equal(await _api.LatestAsync(project.Key), (int)(await project.VerifyAsync())["signedUpTo"]);
    }

    [Fact]
    public async Task A_kept_checkpoint_is_read_however_it_was_saved_and_anything_else_is_refused()
    {
        var project = await AuditedProject.CreateAsync(shared.Service, 2);
        var kept = (await shared.Service.CommandAsync("checkpoint", project.Key)).Out;

        Assert.Equal(await project.CheckpointAsync(), kept);
        Assert.Equal(
            2,
            (int)
                (
                    await shared.Service.CommandAsync(
                        "audit",
                        project.Key,
                        "--checkpoint",
                        shared.NewFile(kept),
                        "--json"
                    )
                ).Json["keptCheckpointCovers"]
        );
        await project.AssertSoundAsync(Encoding.Unicode.GetBytes("\uFEFF" + kept.ReplaceLineEndings("\r\n")));
        await project.AssertCaughtAsync(null, "kept-checkpoint", kept.Replace("\n2\n", "\n1\n"));
        foreach (
            var bad in new[]
            {
                "",
                "text",
                new string('x', 100_000),
                await new AuditedProject(shared.Service, "porvoo").CheckpointAsync(),
            }
        )
        {
            (await _api.PostAsync($"{project.Key}/verification", bad)).Expect(422);
        }
    }

    private static List<byte[]> Hashes(JsonNode proof) =>
        [.. proof["hashes"].AsArray().Select(hash => Convert.FromBase64String((string)hash))];
}
