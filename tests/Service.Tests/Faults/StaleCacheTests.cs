using OccuHealth.Service.Audit;

namespace OccuHealth.Service.Tests.Faults;

/// <summary>
/// A node writes on its own last revision without asking the database first. Here that revision is no longer the
/// latest.
/// </summary>
public class StaleCacheTests(SharedService shared)
{
    private Dictionary<string, string> SameKey =>
        new() { ["Audit:SigningKey"] = shared.Service.Get<KeyRing>().Keys.Signer.Export() };

    [Fact]
    public async Task What_another_node_wrote_since_decides_every_kind_of_answer()
    {
        await using var second = await RunningService.StartAsync(
            shared.Service.ConnectionString,
            shared.NewPath(),
            settings: SameKey
        );
        var here = shared.Admin;
        var there = shared.Admin with { Url = second.Url };
        foreach (var patch in new[] { "name: Mine", "{}", "stage: none" })
        {
            var changed = await here.CreateAsync(TestStudy.Column);
            await there.PatchAsync(changed, "name: Theirs");
            (await here.TryPatchAsync(changed, 1, patch)).Expect(409);
        }

        var key = await here.CreateAsync(TestStudy.Column);
        (await there.PostAsync($"{key}/comments", new { text = "Seen" })).Expect(201);
        Assert.Equal(3, (int)(await here.TryPatchAsync(key, 1, "name: Mine")).Expect(201).Json["revision"]);
        Assert.True((bool)(await there.GetAsync($"{key}/verification"))["ok"]);
    }

    [Fact]
    public async Task A_restored_database_with_another_revision_of_the_same_number_is_built_on()
    {
        await using var first = await shared.StartAnotherAsync(settings: SameKey);
        var key = await first.Admin.CreateAsync(TestStudy.Column);
        await first.Admin.PatchAsync(key, "name: Lost");
        await first.SqlAsync(
            """
            drop trigger append_only on mt_events; drop trigger append_only on log_leaves;
            delete from log_leaves where revision = 2 and project <> '$installation';
            delete from mt_events where version > (select max(last_event) from log_leaves);
            update mt_streams set version = (select max(last_event) from log_leaves);
            delete from mt_doc_projectsummary
            """
        );
        await using var second = await RunningService.StartAsync(
            first.ConnectionString,
            shared.NewPath(),
            settings: SameKey
        );
        await (first.Admin with { Url = second.Url }).PatchAsync(key, "name: Kept");

        (await first.Admin.TryPatchAsync(key, 2, "site: {plotWidth: 50 m}")).Expect(201);

        Assert.Equal("Kept", (string)(await first.Admin.GetAsync($"{key}/revisions/3/study"))["name"]);
        Assert.True((bool)(await first.Admin.GetAsync($"{key}/verification"))["ok"]);
    }
}
