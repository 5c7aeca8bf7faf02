using OccuHealth.Service.Tests.Backup;
using OccuHealth.Service.Tests.Bundles;
using OccuHealth.Service.Tests.Reviews;

namespace OccuHealth.Service.Tests.Audit;

public class TimestampTests(SharedService shared)
{
    [Fact]
    public async Task A_decision_is_stamped_once_the_authority_is_back_and_both_verifiers_accept_the_stamp()
    {
        await using var authority = await LoopbackAuthority.StartAsync(shared.NewPath());
        await using var other = await LoopbackAuthority.StartAsync(shared.NewPath());
        await using var service = await RunningService.StartAsync(
            await shared.Database.CreateAsync(),
            shared.NewPath(),
            settings: new() { ["Audit:TimestampUrl"] = authority.Url }
        );
        var project = await GatedProject.StartAsync(service);
        authority.IsDown = true;
        (await project.DecideAsync(project.Reviewer)).Expect(201);
        Assert.Contains("keeps trying", (await service.CommandAsync("timestamp", project.Key)).Out);

        authority.IsDown = false;
        var bundle = await StampedAsync(project);
        var zip = Save(authority, "bundle.zip", bundle.Zip());
        var reply = bundle.Entries.Single(entry => entry.Name == "timestamps/3.tsr").Bytes;
        var text = bundle.Entries.Single(entry => entry.Name == "timestamps/3.checkpoint").Bytes;

        var trusted = await CommandRun.OfAsync("verify", zip, "--tsa-cert", authority.Certificate, "--json");
        Assert.Equal(
            (0, true, "approved"),
            (
                trusted.ExitCode,
                (bool)trusted.Json["timestamps"][0]["trusted"],
                (string)trusted.Json["decisions"][0]["outcome"]
            )
        );
        Assert.Equal(1, (await CommandRun.OfAsync("verify", zip, "--tsa-cert", other.Certificate)).ExitCode);
        Assert.Contains(
            "Verification: OK",
            await LoopbackAuthority.OpenSslAsync(
                "ts",
                "-verify",
                "-data",
                Save(authority, "data", text),
                "-in",
                Save(authority, "reply", reply),
                "-CAfile",
                authority.Certificate
            )
        );
    }

    [Fact]
    public async Task A_kept_checkpoint_that_a_restore_cut_short_is_reported_as_that()
    {
        await using var service = await shared.StartAnotherAsync();
        var key = await service.Admin.CreateAsync(OccuHealth.Tests.TestStudy.Column);
        var backup = shared.NewPath();
        await service.BackUpAsync(backup);
        await service.Admin.PatchAsync(key, "name: Lost");
        var kept = shared.NewFile((await service.CommandAsync("checkpoint", key)).Out, ".txt");
        var database = await shared.Database.CreateAsync();
        var data = shared.NewPath();

        await Backups.RestoreAsync(backup, database, data);
        await using var restored = await RunningService.StartAsync(database, data);
        var api = service.Admin with { Url = restored.Url };
        var zip = shared.NewPath();
        await File.WriteAllBytesAsync(zip, (await api.SendAsync("GET", $"{key}/bundle")).Bytes);

        Assert.Contains(
            "A restore cut the history short",
            (await CommandRun.OfAsync(api, "audit", key, "--checkpoint", kept)).Out
        );
        Assert.Contains(
            "A restore cut the history short",
            (await CommandRun.OfAsync("verify", zip, "--checkpoint", kept)).Out
        );
        Assert.Contains("restored", (await CommandRun.OfAsync(api, "installation")).Out);
    }

    private static string Save(LoopbackAuthority authority, string name, byte[] bytes)
    {
        var path = Path.Combine(authority.Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private static async Task<TestBundle> StampedAsync(GatedProject project)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (true)
        {
            var bundle = await TestBundle.ExportAsync(project.Admin, project.Key);
            if (bundle.Entries.Any(entry => entry.Name == "timestamps/3.tsr"))
            {
                return bundle;
            }

            await Task.Delay(500, patience.Token);
        }
    }
}
