using System.Globalization;
using Npgsql;
using OccuHealth.Service.Database;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Tests.Faults;

/// <summary>What the fault tests share.</summary>
internal static class Fault
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static int Seed => Setting("OCCUHEALTH_TEST_SEED", 1);

    public static int Kills => Setting("OCCUHEALTH_TEST_KILLS", 2);

    public static void NeedOwnCluster() =>
        Assert.SkipWhen(
            !OperatingSystem.IsLinux() || Environment.GetEnvironmentVariable("OCCUHEALTH_TEST_DATABASE") == "container",
            "This test breaks a private cluster, on Linux."
        );

    public static void Report(string line) => TestContext.Current.TestOutputHelper.WriteLine(line);

    public static async Task UntilAsync(string what, Func<Task<bool>> holds)
    {
        var deadline = DateTime.UtcNow + Patience;
        while (!await holds())
        {
            Assert.True(DateTime.UtcNow < deadline, $"Waited in vain until {what}.");
            await Task.Delay(20);
        }
    }

    public static Task UntilReadyAsync(this ApiClient api) =>
        UntilAsync("the service was ready", async () => (await api.SendAsync("GET", "/health/ready")).Status == 200);

    /// <summary>Writes are refused and readiness fails, and the service stays alive.</summary>
    public static async Task ExpectOutageAsync(this ApiClient api, string project)
    {
        (await api.TryPatchAsync(project, 1, "name: Written in an outage", "outage")).Expect(503);
        (await api.SendAsync("GET", "/health/ready")).Expect(503);
        (await api.SendAsync("GET", "/health/live")).Expect(200);
    }

    /// <summary>The write that <see cref="ExpectOutageAsync"/> saw refused now goes in, once.</summary>
    public static async Task ExpectRecoveryAsync(this ApiClient api, string project)
    {
        await api.UntilReadyAsync();
        await UntilAsync("a write went in", async () =>
            (await api.TryPatchAsync(project, 1, "name: Written in an outage", "outage")).Status == 201
        );
        var verification = await api.GetAsync($"{project}/verification");
        Assert.Equal((true, 2), ((bool)verification["ok"], (int)verification["revisions"]));
    }

    public static async Task<object> SqlAsync(this PrivateCluster cluster, string sql)
    {
        await using var connection = new NpgsqlConnection($"{cluster.ConnectionString};Pooling=false");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }

    /// <summary>
    /// Kills the postmaster of the cluster in a folder, and its children. It is frozen first, so that it starts no more
    /// of them.
    /// </summary>
    public static async Task KillPostgresAsync(string folder)
    {
        var postmaster = File.ReadLines(Path.Combine(folder, "data", "postmaster.pid")).First();
        var (_, killed) = await Processes.RunAsync([
            "/bin/sh",
            "-c",
            "kill -STOP $1; all=\"$(ps -o pid= --ppid $1) $1\"; kill -KILL $all 2>/dev/null; echo $all",
            "sh",
            postmaster,
        ]);
        await UntilAsync("PostgreSQL was gone", () =>
            Task.FromResult(!killed.Split(' ').Any(pid => Directory.Exists($"/proc/{pid}")))
        );
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
