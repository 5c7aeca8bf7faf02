using OccuHealth.Domain.Audit;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Tests.Audit;

/// <summary>A database apart, since these tests lock its tables and leave projects that cannot be rebuilt.</summary>
public sealed class TamperedService(SharedService shared) : IAsyncLifetime
{
    public RunningService Service { get; private set; }

    public async ValueTask InitializeAsync() => Service = await shared.StartAnotherAsync();

    public ValueTask DisposeAsync() => Service.DisposeAsync();
}

public class TamperTests(TamperedService tampered, SharedService shared) : IClassFixture<TamperedService>
{
    private const string Events = "stream_id = KEY and version";
    private const string Leaves = "project = KEY and revision";
    private const string CopyEvent =
        "insert into mt_events (seq_id, id, stream_id, version, data, type, "
        + "mt_dotnet_type) select nextval('mt_events_sequence'), gen_random_uuid(), stream_id,";
    private const string CopyLeaf = "last_event, leaf, hashes, checkpoint, signer from log_leaves";

    private readonly RunningService _service = tampered.Service;

    [Theory]
    [InlineData("update mt_events set data = data")]
    [InlineData("delete from mt_events")]
    [InlineData("truncate mt_events")]
    [InlineData("truncate mt_streams cascade")]
    [InlineData("delete from mt_streams")]
    [InlineData("update log_leaves set leaf = leaf")]
    [InlineData("delete from log_leaves")]
    [InlineData("truncate log_leaves")]
    [InlineData("set local session_replication_role = replica; delete from log_leaves")]
    public async Task The_database_refuses_to_change_events_and_leaves(string sql)
    {
        var project = await AuditedProject.CreateAsync(_service, 1);

        await project.AssertRefusedAsync(sql);
        await project.AssertSoundAsync();
    }

    [Theory]
    [InlineData(
        3,
        "events",
        $"update mt_events set data = replace(data::text, '103 m', '130 m')::jsonb where {Events} = END(3) - 1"
    )]
    [InlineData(
        3,
        "events",
        $$"""update mt_events set data = data || '{"author": "other"}' where {{Events}} = END(3)"""
    )]
    [InlineData(
        3,
        "events",
        $$"""update mt_events set data = data || '{"unknown": 1}' where {{Events}} = END(3) - 1"""
    )]
    [InlineData(3, "events", $"update mt_events set data = 'null' where {Events} = END(3) - 1")]
    [InlineData(3, "events", $"update mt_events set type = 'Other', mt_dotnet_type = null where {Events} = END(3) - 1")]
    [InlineData(3, "events", $"update mt_events set is_archived = true where {Events} = END(3) - 1")]
    [InlineData(3, "events", $"delete from mt_events where {Events} = END(3) - 1")]
    [InlineData(3, "events", $"delete from mt_events where {Events} = END(3)")]
    [InlineData(3, "events", $"delete from mt_events where {Events} in (END(3) - 1, END(3))")]
    [InlineData(5, "events", $"delete from mt_events where {Events} > END(4)")]
    [InlineData(1, "events", $"delete from mt_events where {Events} > 0")]
    [InlineData(
        6,
        "events",
        $"{CopyEvent} END(5) + 1, data, type, mt_dotnet_type from mt_events where {Events} = END(2) - 1"
    )]
    [InlineData(
        3,
        "events",
        $"update mt_events set version = -version - 1 where {Events} >= END(3); "
            + $"update mt_events set version = -version where {Events} < 0; {CopyEvent} END(3), data, type, "
            + $"mt_dotnet_type from mt_events where {Events} = END(2) - 1"
    )]
    [InlineData(
        2,
        "events",
        $"update mt_events set version = version - END(2) - END(4) + 2 where {Events} in (END(2) - 1, "
            + $"END(4) - 1); update mt_events set version = -version where {Events} < 0"
    )]
    [InlineData(
        3,
        "events",
        $"update mt_events set seq_id = nextval('mt_events_sequence') where {Events} = END(3) - 1"
    )]
    [InlineData(
        3,
        "leaves",
        $"update log_leaves set leaf = convert_to(replace(convert_from(leaf, 'utf8'), '103 m', '130 m'), "
            + $"'utf8') where {Leaves} = 3"
    )]
    [InlineData(
        4,
        "leaves",
        $"update log_leaves set hashes = substring(hashes for 64) || sha256('x') where {Leaves} = 4"
    )]
    [InlineData(3, "leaves", $"delete from log_leaves where {Leaves} = 3")]
    [InlineData(5, "events", $"delete from log_leaves where {Leaves} = 5")]
    [InlineData(1, "events", $"delete from log_leaves where {Leaves} > 0")]
    [InlineData(6, "leaves", $"insert into log_leaves select project, 6, {CopyLeaf} where {Leaves} = 5")]
    [InlineData(
        2,
        "leaves",
        $"update log_leaves set revision = revision - 5 where {Leaves} in (2, 3); "
            + $"update log_leaves set revision = -revision where {Leaves} < 0"
    )]
    [InlineData(3, "events", $"update log_leaves set last_event = 1e15 where {Leaves} = 3")]
    [InlineData(3, "signatures", $"update log_leaves set checkpoint = '' where {Leaves} = 3")]
    [InlineData(
        3,
        "read-models",
        "update mt_doc_revisionsummary set data = jsonb_set(data, '{figures}', '{}') where id = KEY || '/3'"
    )]
    [InlineData(
        3,
        "read-models",
        "update mt_doc_revisionsummary set data = jsonb_set(data, '{ticks}', "
            + "to_jsonb((data ->> 'ticks')::bigint + 1)) where id = KEY || '/3'"
    )]
    [InlineData(3, "read-models", "delete from mt_doc_revisionsummary where id = KEY || '/3'")]
    [InlineData(
        3,
        "read-models",
        "update mt_doc_receipt set data = jsonb_set(data, '{revision}', '2') where id = KEY || '/admin/edit-3'"
    )]
    [InlineData(
        5,
        "read-models",
        "update mt_doc_projectsummary set data = jsonb_set(data, '{worstHazardQuotient}', '0.001') where id = KEY"
    )]
    [InlineData(
        null,
        "read-models",
        "insert into mt_doc_snapshot (id, data) values ('stray' || KEY, jsonb_build_object('project', KEY, "
            + "'revision', 2))"
    )]
    public async Task Whatever_the_owner_changes_is_caught_and_located(int? revision, string part, string sql)
    {
        var project = await AuditedProject.CreateAsync(_service, 5);
        await project.AssertSoundAsync();

        await project.TamperAsync(sql);

        await project.AssertCaughtAsync(revision, part);
    }

    [Fact]
    public async Task The_audit_page_checks_a_kept_checkpoint_and_still_opens_when_the_project_cannot_be_loaded()
    {
        var project = await AuditedProject.CreateAsync(_service, 3);
        var person = await _service.AddPersonAsync();
        (await _service.Admin.SendAsync("PUT", $"{project.Key}/people/{person.Name}", new { role = "viewer" })).Expect(
            200
        );
        using var browser = await FormBrowser.SignedInAsync(person);
        var page = $"/projects/{project.Key}/audit";

        var kept = (await browser.GetAsync($"{page}?handler=checkpoint")).Expect(200).Text;
        Assert.Contains(
            "revisions of your checkpoint",
            (await browser.PostAsync($"{page}?handler=kept", $"checkpoint={Uri.EscapeDataString(kept)}")).Text
        );
        Assert.Contains("not a signed note", (await browser.PostAsync($"{page}?handler=kept", "checkpoint=text")).Text);
        await project.TamperAsync(
            $"delete from mt_events where {Events} = END(2); delete from mt_doc_snapshot where data ->> 'project' = KEY"
        );

        var broken = (await browser.GetAsync(page)).Expect(200).Text;
        Assert.Contains("cannot be loaded", broken);
        Assert.Contains("The first revision found wrong is 2.", broken);
    }

    [Theory]
    [InlineData("update stored_files set content = 'other' where project = KEY")]
    [InlineData("delete from stored_files where project = KEY")]
    public async Task A_changed_or_missing_file_is_caught_at_the_revision_that_cites_it(string sql)
    {
        var project = await AuditedProject.CreateAsync(_service, 1);
        (
            await _service.Admin.PostAsync(
                $"{project.Key}/evidence?reason=guarantee&name=seal.txt",
                "invented"u8.ToArray()
            )
        ).Expect(201);
        await project.AssertSoundAsync();

        await project.TamperAsync(sql);

        await project.AssertCaughtAsync(2, "files");
    }

    [Fact]
    public async Task A_fault_is_located_beyond_the_first_page_of_leaves()
    {
        var project = await AuditedProject.CreateAsync(_service, 505);
        await project.AssertSoundAsync();

        await project.TamperAsync(
            $"update mt_events set data = '[]' where {Events} = (select last_event "
                + $"from log_leaves where {Leaves} = 503)"
        );

        await project.AssertCaughtAsync(503, "events");
    }

    [Fact]
    public async Task An_edited_snapshot_is_caught_and_a_rebuild_mends_it_without_touching_the_log()
    {
        await using var service = await shared.StartAnotherAsync();
        var project = await AuditedProject.CreateAsync(service, 14);
        var kept = await project.CheckpointAsync();
        var revision = (int)await service.SqlAsync("select min((data ->> 'revision')::int) from mt_doc_snapshot");

        await project.TamperAsync(
            "update mt_doc_snapshot set data = jsonb_set(data, '{state,study,site,plotWidth}', '\"900 m\"')"
        );
        await project.AssertCaughtAsync(revision, "read-models");
        Assert.Equal(0, (await service.CommandAsync("rebuild")).ExitCode);

        await project.AssertSoundAsync(kept);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Without_the_key_a_rewritten_history_is_located_and_never_gets_a_checkpoint(
        bool signedWithAnotherKey
    )
    {
        var project = await AuditedProject.CreateAsync(_service, 5);

        await project.RewriteAsync(3, signedWithAnotherKey ? SignerKey.Generate("occuhealth") : null);
        await _service.Admin.PatchAsync(project.Key, "site: {plotWidth: 50 m}");
        await _service.Admin.PatchAsync(project.Key, "site: {plotWidth: 51 m}");

        await project.AssertCaughtAsync(3, "signatures");
        Assert.Equal(2, (int)(await project.VerifyAsync())["signedUpTo"]);
        (await _service.Admin.SendAsync("GET", $"{project.Key}/checkpoint")).Expect(409);
        Assert.DoesNotContain(
            ProjectLog.OriginOf(project.Key),
            (string)
                await _service.SqlAsync(
                    $"select checkpoint from log_leaves where project = '{project.Key}' and revision = 7"
                )
        );
    }

    [Fact]
    public async Task With_the_key_a_rewritten_history_is_caught_only_by_a_kept_checkpoint()
    {
        var project = await AuditedProject.CreateAsync(_service, 5);
        var before = await project.CheckpointAsync("?revision=2");
        var after = await project.CheckpointAsync("?revision=4");

        await project.RewriteAsync(3, _service.Get<IKeyRing>().Keys.Signer);

        await project.AssertSoundAsync();
        await project.AssertSoundAsync(before);
        await project.AssertCaughtAsync(null, "kept-checkpoint", after);
        var run = await _service.CommandAsync("audit", project.Key, "--checkpoint", shared.NewFile(after));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("rewritten at or before revision 4", run.Out);
    }

    [Fact]
    public async Task A_history_cut_short_or_removed_is_caught_only_by_a_kept_checkpoint()
    {
        var project = await AuditedProject.CreateAsync(_service, 3);
        var summary = await _service.SqlAsync(
            $"select data::text from mt_doc_projectsummary where id = '{project.Key}'"
        );
        await _service.Admin.PatchAsync(project.Key, "site: {plotWidth: 50 m}");
        var kept = await project.CheckpointAsync();

        await project.TamperAsync(
            $"delete from mt_events where {Events} > END(3); "
                + $"update mt_streams set version = END(3) where id = KEY; delete from log_leaves where {Leaves} > 3"
        );
        await project.AssertCaughtAsync(4, "read-models");
        await project.TamperAsync(
            $"delete from mt_doc_revisionsummary where id = KEY || '/4'; delete from mt_doc_snapshot where id "
                + $"= KEY || '/4'; update mt_doc_projectsummary set data = $json${summary}$json$ where id = KEY"
        );
        await project.AssertSoundAsync();
        await project.AssertCaughtAsync(4, "kept-checkpoint", kept);

        await project.TamperAsync(
            "delete from mt_streams where id = KEY; delete from log_leaves where project = KEY; "
                + "delete from mt_doc_projectsummary where id = KEY;"
                + "delete from mt_doc_revisionsummary where data ->> 'project' = KEY; delete from "
                + "mt_doc_receipt where data ->> 'project' = KEY; "
                + "delete from mt_doc_snapshot where data ->> 'project' = KEY"
        );
        (await _service.Admin.SendAsync("GET", $"{project.Key}/verification")).Expect(404);
        await project.AssertCaughtAsync(1, "kept-checkpoint", kept);
    }
}
