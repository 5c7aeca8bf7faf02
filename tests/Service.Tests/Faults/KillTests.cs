using OccuHealth.Service.Audit;
using OccuHealth.Service.Database;

namespace OccuHealth.Service.Tests.Faults;

public class KillTests(SharedService shared)
{
    private const string NoteCreatedTables = """
        create schema witness;
        create table witness.created (name text);
        create function witness.note() returns event_trigger language plpgsql as $$ begin
            insert into witness.created select distinct object_identity from pg_event_trigger_ddl_commands() where command_tag = 'CREATE TABLE';
        end $$;
        create event trigger witness on ddl_command_end execute function witness.note();
        """;

    [Fact]
    public async Task Two_nodes_migrate_once_and_keep_exactly_what_they_acknowledged_through_kills()
    {
        Fault.NeedOwnCluster();
        var folder = shared.NewPath();
        await using var cluster = await PrivateCluster.StartAsync(folder);
        await cluster.SqlAsync(NoteCreatedTables);
        Dictionary<string, string> environment = new()
        {
            ["ConnectionStrings__OccuHealth"] = cluster.ConnectionString,
            [KeyRing.SigningSetting] = KeyRing.Generate().Export(),
            ["Serilog__MinimumLevel"] = "Error",
        };
        string[] directories = [shared.NewPath(), shared.NewPath()];
        var nodes = new ServiceProcess[2];
        async Task StartAsync(int node) =>
            nodes[node] = await ServiceProcess.StartAsync(directories[node], environment);
        try
        {
            await Task.WhenAll(StartAsync(0), StartAsync(1));
            Assert.Equal(
                1L,
                await cluster.SqlAsync(
                    "select max(times) from (select count(*) times from witness.created group by name) tables"
                )
            );
            var token = Assert.Single(nodes, node => node.Admin.Token is not null).Admin.Token;
            var writers = await Writers.CreateAsync(() => [.. nodes.Select(node => node.Admin with { Token = token })]);

            for (var kill = 0; kill < Fault.Kills; kill++)
            {
                // A service is far slower to start than PostgreSQL, so it takes one kill in four.
                if (kill % 4 == 0)
                {
                    await writers.DuringAsync(nodes[kill / 4 % 2].KillAsync);
                    await StartAsync(kill / 4 % 2);
                }
                else
                {
                    await writers.DuringAsync(async () =>
                    {
                        await Fault.KillPostgresAsync(folder);
                        await cluster.EnsureRunningAsync();
                    });
                }

                Fault.Report($"Kill {kill + 1}, of {(kill % 4 == 0 ? "a node" : "PostgreSQL")}: {writers.Tally}");
            }

            await writers.VerifyAsync();
        }
        finally
        {
            await Task.WhenAll(nodes.OfType<ServiceProcess>().Select(node => node.DisposeAsync().AsTask()));
        }
    }
}
