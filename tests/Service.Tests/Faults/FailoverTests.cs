using Npgsql;
using OccuHealth.Service.Database;

namespace OccuHealth.Service.Tests.Faults;

public class FailoverTests(SharedService shared)
{
    [Fact(Explicit = true)]
    public async Task A_promoted_synchronous_standby_has_every_acknowledged_revision()
    {
        Fault.NeedOwnCluster();
        var folder = shared.NewPath();
        await using var primary = await PrivateCluster.StartAsync(folder);
        await using var standby = await SynchronousStandbyAsync(primary);
        var settings = new NpgsqlConnectionStringBuilder(primary.ConnectionString);

        // The standby comes first, so a service that took any host would fail at once.
        settings.Host = $"{new NpgsqlConnectionStringBuilder(standby.ConnectionString).Host},{settings.Host}";
        await using var service = await RunningService.StartAsync(settings.ConnectionString, shared.NewPath());
        var writers = await Writers.CreateAsync(() => [service.Admin]);
        var project = await service.Admin.CreateAsync(TestStudy.Column);

        await writers.DuringAsync(async () =>
        {
            await Fault.KillPostgresAsync(folder);
            await service.Admin.ExpectOutageAsync(project);
            await standby.RequireAsync("pg_ctl", "promote", "-w", "-D", $"{standby.Reachable}/data");
        });

        await service.Admin.ExpectRecoveryAsync(project);
        await writers.DuringAsync(() => Task.CompletedTask);
        await writers.VerifyAsync();
        Fault.Report($"Failover: {writers.Tally}");
    }

    [Fact(Explicit = true)]
    public async Task While_the_only_synchronous_standby_is_down_no_write_and_no_retry_is_acknowledged()
    {
        Fault.NeedOwnCluster();
        await using var primary = await PrivateCluster.StartAsync(shared.NewPath());
        await using var standby = await SynchronousStandbyAsync(primary);
        await using var service = await RunningService.StartAsync(
            $"{primary.ConnectionString};Command Timeout=3",
            shared.NewPath()
        );
        var project = await service.Admin.CreateAsync(TestStudy.Column);
        async Task<int> WriteAsync() =>
            (await service.Admin.TryPatchAsync(project, 1, "name: On the primary alone", "once")).Status;

        await standby.StopAsync();
        Assert.Equal((503, 503), (await WriteAsync(), await WriteAsync()));
        (await service.Admin.PostAsync($"{project}/comments", new { text = "Without a key" })).Expect(503);

        await standby.EnsureRunningAsync();
        await Fault.UntilAsync("the write was acknowledged", async () => await WriteAsync() == 201);
        Assert.Equal(3, await service.Admin.LatestAsync(project));
    }

    private async Task<PrivateCluster> SynchronousStandbyAsync(PrivateCluster primary)
    {
        var standby = await PrivateCluster.PrepareAsync(shared.NewPath());
        var settings = new NpgsqlConnectionStringBuilder(primary.ConnectionString);
        await standby.RequireAsync(
            "pg_basebackup",
            "-h",
            settings.Host,
            "-U",
            settings.Username,
            "-D",
            $"{standby.Reachable}/data",
            "--write-recovery-conf",
            "--checkpoint=fast"
        );
        await standby.EnsureRunningAsync();
        await primary.SqlAsync("alter system set synchronous_standby_names = '*'");
        await primary.SqlAsync("select pg_reload_conf()");
        await Fault.UntilAsync("the standby was synchronous", async () =>
            await primary.SqlAsync("select sync_state from pg_stat_replication") is "sync"
        );
        return standby;
    }
}
