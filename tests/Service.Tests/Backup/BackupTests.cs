using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using OccuHealth.Service.Runtime;
using OccuHealth.Service.Tests.Bundles;

namespace OccuHealth.Service.Tests.Backup;

public class BackupTests(SharedService shared)
{
    private static readonly string KeptFile = Repository.File("tests/Service.Tests/Compatibility/Format1/backup.zip");

    private static TestBundle Kept => TestBundle.Of(File.ReadAllBytes(KeptFile));

    [Fact]
    public async Task A_backup_taken_during_writes_is_whole_and_a_damaged_project_stops_no_other()
    {
        await using var service = await shared.StartAnotherAsync();
        var file = shared.NewPath(".zip");
        var busy = await service.Admin.CreateAsync(TestStudy.Column);
        var damaged = await service.Admin.CreateAsync(TestStudy.Column);
        await service.SqlAsync(
            $$"""alter table mt_events disable trigger append_only; update mt_events set data = '{"unknown": 1}' where stream_id = '{{damaged}}' and version = 1"""
        );
        var backup = Task.Run(() => service.BackUpAsync(file), TestContext.Current.CancellationToken);
        for (var edit = 0; !backup.IsCompleted; edit++)
        {
            await service.Admin.PatchAsync(busy, $"name: Edit {edit}");
        }

        await backup;
        var restored = await Backups.RestoreAsync(file, await shared.Database.CreateAsync(), shared.NewPath());

        Assert.Equal(
            (false, true, 1),
            (restored.Ok, restored.Projects[busy].Ok, restored.Projects[damaged].FirstBadRevision)
        );
        Assert.True(
            OperatingSystem.IsWindows()
                || File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite)
        );
        Assert.Contains("never replaces", await RefusalAsync(service.BackUpAsync(file)));

        await service.SqlAsync("insert into schema_versions values (1000); drop table stored_files");
        Assert.Contains(
            "newer OccuHealth",
            await RefusalAsync(RunningService.StartAsync(service.ConnectionString, service.DataDirectory))
        );
        Assert.Equal(true, await service.SqlAsync("select to_regclass('stored_files') is null"));
    }

    [Fact]
    public async Task A_restore_overwrites_neither_a_database_nor_a_key()
    {
        var data = shared.NewPath();

        Assert.Contains(
            "database already holds data",
            await RefusalAsync(Backups.RestoreAsync(KeptFile, shared.Service.ConnectionString, data))
        );
        Assert.False(File.Exists(Path.Combine(data, "signing-key")));
        Assert.Contains(
            "already holds data (signing-key)",
            (await CommandRun.OfAsync("restore", KeptFile, "--data", shared.Service.DataDirectory)).Error
        );
    }

    [Fact]
    public async Task A_restore_that_fails_midway_leaves_nothing()
    {
        var database = await shared.Database.CreateAsync();
        var data = shared.NewPath();
        var misfit = Rewritten(manifest => manifest["tables"].AsArray()[^1]["columns"].AsArray().Add("unknown"));

        Assert.Contains(
            "Nothing was restored",
            await RefusalAsync(Backups.RestoreAsync(Saved(misfit), database, data))
        );

        await using var source = Npgsql.NpgsqlDataSource.Create(database);
        Assert.Equal(
            0L,
            await source
                .CreateCommand("select count(*) from mt_events")
                .ExecuteScalarAsync(TestContext.Current.CancellationToken)
        );
        Assert.False(File.Exists(Path.Combine(data, "signing-key")));
    }

    [Fact]
    public async Task A_cut_off_altered_or_newer_archive_is_refused_before_anything_is_made()
    {
        (byte[] Zip, string Cause)[] cases =
        [
            ([], "cut off"),
            (Kept.Zip()[..^100], "cut off"),
            (Kept.Without("tables/log_leaves.tsv").Zip(), "has no tables/log_leaves.tsv"),
            (Kept.With("tables/mt_doc_account.tsv", []).Zip(), "mt_doc_account.tsv does not match"),
            (Kept.With("manifest.json", "{}"u8.ToArray()).Zip(), "manifest.json does not match"),
            (Rewritten(manifest => manifest["format"] = 1000), "newer OccuHealth"),
            (Rewritten(manifest => manifest["schema"] = 1000), "newer OccuHealth"),
        ];
        foreach (var (zip, cause) in cases)
        {
            var data = shared.NewPath();
            var run = await CommandRun.OfAsync("restore", Saved(zip), "--data", data);

            Assert.Contains(cause, run.Error);
            Assert.Equal((2, false), (run.ExitCode, Directory.Exists(data)));
        }
    }

    [Fact]
    public void A_changed_byte_in_the_zip_s_directory_is_refused_or_harmless()
    {
        var random = new Random(1);
        var events = Kept.Text("tables/mt_events.tsv");
        for (var round = 0; round < 200; round++)
        {
            var zip = File.ReadAllBytes(KeptFile);
            zip[^random.Next(1, 1000)] ^= (byte)random.Next(1, 256);

            var error = Record.Exception(() =>
            {
                using var archive = Service.Backup.BackupArchive.Open(Saved(zip));
                Assert.Equal(events, archive.Text("tables/mt_events.tsv"));
            });

            Assert.True(error is null or SetupException, error?.ToString());
        }
    }

    private static async Task<string> RefusalAsync(Task work) =>
        (await Assert.ThrowsAsync<SetupException>(() => work)).Message;

    private static byte[] Rewritten(Action<JsonNode> change)
    {
        var manifest = JsonNode.Parse(Kept.Text("manifest.json"));
        change(manifest);
        var bytes = Encoding.UTF8.GetBytes(manifest.ToJsonString());
        return Kept.With("manifest.json", bytes)
            .With("manifest.sha256", Encoding.UTF8.GetBytes(Convert.ToHexStringLower(SHA256.HashData(bytes))))
            .Zip();
    }

    private string Saved(byte[] zip)
    {
        var path = shared.NewPath(".zip");
        File.WriteAllBytes(path, zip);
        return path;
    }
}
