using System.Runtime.Versioning;

namespace OccuHealth.Service.Tests.Commands;

[UnsupportedOSPlatform("windows")]
public class ServeTests(SharedService shared)
{
    [Fact]
    public async Task The_example_is_loaded_once_and_outlives_a_kill_in_any_culture_and_time_zone()
    {
        Assert.SkipWhen(
            Environment.GetEnvironmentVariable("OCCUHEALTH_TEST_DATABASE") == "container",
            "This test is of the private cluster."
        );
        var data = shared.NewPath(" with a space");
        Dictionary<string, string> abroad = new() { ["LC_ALL"] = "fi_FI.UTF-8", ["TZ"] = "Pacific/Chatham" };
        await using (var first = await ServiceProcess.StartAsync(data, abroad, "--demo"))
        {
            Assert.Matches(
                @"3\.29\W+2\.29\W+1\.20[\s\S]+0\.308\W+0\.194\W+0\.0444[\s\S]+3\.0\W+2\.1\W+1\.1",
                first.Output
            );
            Assert.Contains("/set-password?token=", first.Output);
            Assert.Equal(
                UnixFileMode.UserRead | UnixFileMode.UserWrite,
                File.GetUnixFileMode(Path.Combine(data, "admin-token"))
            );
            await first.Admin.PatchAsync("porvoo", "stage: operation");
            await first.KillAsync();
        }

        var second = await ServiceProcess.StartAsync(data, null, "--demo");
        await using (second)
        {
            Assert.Equal(5, await second.Admin.LatestAsync("porvoo"));
        }

        Assert.False(File.Exists(Path.Combine(data, "postgres", "data", "postmaster.pid")));
        Assert.Contains("\"RequestPath\":\"/api/v1/projects/porvoo\"", second.Log);
        Assert.DoesNotContain("oh_", second.Log);
    }
}
