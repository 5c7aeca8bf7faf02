using OccuHealth.Service.Database;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Tests.Faults;

public class OutageTests(SharedService shared)
{
    // A write meets the trigger, and the readiness probe meets this series in place of PostgreSQL's own.
    private const string FeignFullDisk = """
        create schema full_disk;
        create function full_disk.refuse() returns trigger language plpgsql as $$ begin raise sqlstate '53100'; end $$;
        create trigger full_disk before insert on log_leaves execute function full_disk.refuse();
        create function full_disk.generate_series(int, int) returns setof int language plpgsql as $$ begin raise sqlstate '53100'; end $$;
        """;

    [Fact]
    public async Task The_service_outlasts_a_refusing_database_and_restarts_its_own_when_it_dies()
    {
        Fault.NeedOwnCluster();
        var data = shared.NewPath();
        var folder = Path.Combine(data, "postgres");
        await using var service = await ServiceProcess.StartAsync(data);
        await using var cluster = await PrivateCluster.StartAsync(folder);
        var api = service.Admin;
        var first = await service.Admin.CreateAsync(TestStudy.Column);
        var second = await service.Admin.CreateAsync(TestStudy.Column);

        await cluster.SqlAsync(FeignFullDisk);
        await cluster.SqlAsync("alter system set search_path = public, full_disk, pg_catalog");
        await cluster.SqlAsync("select pg_reload_conf()");
        await Fault.UntilAsync("readiness failed", async () =>
            (await api.SendAsync("GET", "/health/ready")).Status == 503
        );
        await api.ExpectOutageAsync(first);
        await cluster.SqlAsync("drop schema full_disk cascade");
        await api.ExpectRecoveryAsync(first);

        // A setting that cannot be read keeps it down for as long as the test needs.
        var settings = Path.Combine(folder, "data", "postgresql.auto.conf");
        await File.WriteAllTextAsync(settings, "unreadable");
        await Fault.KillPostgresAsync(folder);
        await api.ExpectOutageAsync(second);
        await File.WriteAllTextAsync(settings, "");
        await api.ExpectRecoveryAsync(second);
    }

    [Fact(Explicit = true)]
    public async Task The_service_recovers_once_a_full_disk_has_room()
    {
        Fault.NeedOwnCluster();
        var data = Directory.CreateDirectory(shared.NewPath()).FullName;
        var mount = await Processes.RunAsync(["mount", "-t", "tmpfs", "-o", "size=128m,mode=700", "tmpfs", data]);
        Assert.SkipWhen(mount.ExitCode != 0, $"No small disk can be mounted: {mount.Output}");
        try
        {
            await using var service = await ServiceProcess.StartAsync(data);
            var api = service.Admin;
            var filler = Path.Combine(data, "filler");
            var writers = await Writers.CreateAsync(() => [api]);
            var project = await api.CreateAsync(TestStudy.Column);

            await writers.DuringAsync(async () =>
            {
                Assert.Contains(
                    "No space left",
                    (await Processes.RunAsync(["dd", "if=/dev/zero", $"of={filler}", "bs=64k", "count=4096"])).Output
                );
                (await api.SendAsync("GET", "/health/ready")).Expect(503);

                // Writes go on while they fit in pages that the tables already have.
                await Fault.UntilAsync("a write was refused", async () => (
                        await api.PostAsync(
                            $"{ApiClient.NewKey()}/revisions",
                            new
                            {
                                reason = "new",
                                baseRevision = 0,
                                study = TestStudy.Text(TestStudy.Column),
                            }
                        )
                    ).Status == 503);

                // PostgreSQL also stops when its own log finds no room, and then cannot start.
                await Fault.KillPostgresAsync(Path.Combine(data, "postgres"));
                await api.ExpectOutageAsync(project);
                await Task.Delay(TimeSpan.FromSeconds(3));
                File.Delete(filler);
            });

            await api.ExpectRecoveryAsync(project);
            await writers.VerifyAsync();
            Fault.Report($"Full disk: {writers.Tally}");
        }
        finally
        {
            await Processes.RunAsync(["umount", "--lazy", data]);
        }
    }
}
