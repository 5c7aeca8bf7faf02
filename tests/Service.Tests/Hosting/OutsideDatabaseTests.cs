using Npgsql;
using OccuHealth.Service.Audit;
using OccuHealth.Service.Runtime;
using OccuHealth.Service.Tests.Backup;
using OccuHealth.Tests;

namespace OccuHealth.Service.Tests.Hosting;

public class OutsideDatabaseTests(SharedService shared)
{
    [Fact]
    public async Task A_role_with_only_a_schema_of_its_own_can_serve_and_back_up()
    {
        var database = await shared.Database.CreateAsync();
        var role = $"role_{Guid.NewGuid():N}";
        await RunAsync(
            database,
            $"create role {role} login password 'invented'; revoke all on schema public from public; create "
                + $"schema health authorization {role}"
        );
        var own = new NpgsqlConnectionStringBuilder(database)
        {
            Username = role,
            Password = "invented",
            SearchPath = "health",
        };

        await using var service = await RunningService.StartAsync(own.ConnectionString, shared.NewPath());
        var key = await service.Admin.CreateAsync(TestStudy.SimplePfd, TestStudy.Pid);
        var backup = shared.NewPath();
        await service.BackUpAsync(backup);

        Assert.Equal(0, (await service.CommandAsync("rebuild")).ExitCode);
        Assert.Equal(0, (await service.CommandAsync("audit", key)).ExitCode);
        Assert.Equal(
            2,
            (await Backups.RestoreAsync(backup, await shared.Database.CreateAsync(), shared.NewPath()))
                .Projects[key]
                .Revisions
        );
    }

    [Theory]
    [InlineData("LATIN1")]
    [InlineData("SQL_ASCII")]
    public async Task A_database_that_is_not_in_UTF_8_is_refused_at_the_start(string encoding)
    {
        var server = new NpgsqlConnectionStringBuilder(await shared.Database.CreateAsync());
        var name = $"test_{Guid.NewGuid():N}";
        await RunAsync(
            server.ConnectionString,
            $"create database {name} template template0 encoding '{encoding}' locale 'C'"
        );
        server.Database = name;

        var refusal = await Assert.ThrowsAsync<SetupException>(() =>
            RunningService.StartAsync(server.ConnectionString, shared.NewPath())
        );

        Assert.Contains(encoding, refusal.Message);
    }

    [Fact]
    public async Task A_node_that_cannot_sign_is_not_ready()
    {
        await using var service = await shared.StartAnotherAsync();
        File.Delete(Path.Combine(service.DataDirectory, "signing-key"));

        (await service.Admin.SendAsync("GET", "/health/ready")).Expect(503);
    }

    [Fact]
    public async Task Root_does_not_take_over_another_accounts_data_directory()
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "Only root could take a directory over.");
        var data = Directory.CreateDirectory(shared.NewPath()).FullName;
        new KeyRing(data, _ => null).Ensure();
        await Processes.RunAsync(["chown", "-R", "nobody", data]);

        Assert.Contains("sudo -u nobody", (await CommandRun.OfAsync("key", "rotate", "--data", data)).Error);
        Assert.Single(Directory.GetFiles(data));
    }

    private static async Task RunAsync(string connectionString, string sql)
    {
        await using var source = NpgsqlDataSource.Create(connectionString);
        await source.CreateCommand(sql).ExecuteNonQueryAsync();
    }
}
