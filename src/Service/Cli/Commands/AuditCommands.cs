using System.CommandLine;
using OccuHealth.Domain.Audit;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Audit;

namespace OccuHealth.Service.Commands;

internal sealed class AuditCommands : ICommands
{
    public static IEnumerable<Command> All() => [Head(), Audit()];

    private static Command Head()
    {
        var key = CommonOptions.Key();
        var revision = CommonOptions.Revision();
        var at = CommonOptions.At();
        return new Command("checkpoint", "Write a project's signed checkpoint, to keep elsewhere")
        {
            key,
            revision,
            at,
        }.Does(async run =>
        {
            using var response = await run.Service.RequestAsync(
                HttpMethod.Get,
                ServiceClient.Route($"projects/{run.Get(key)}/checkpoint?revision={run.Get(revision)}&at={run.Get(at)}")
            );
            var note = await response.Content.ReadAsStringAsync(run.Cancel);
            var head = Checkpoint.Parse(SignedNote.Parse(note));
            return run.Say(
                new
                {
                    head.Origin,
                    head.Size,
                    head.Root,
                    Note = note,
                },
                _ => note.TrimEnd('\n')
            );
        });
    }

    private static Command Audit()
    {
        var key = CommonOptions.Key();
        var kept = new Option<string>("--checkpoint")
        {
            Description = "A checkpoint that you kept earlier; the history must begin with it",
            HelpName = "FILE",
        };
        return new Command("audit", "Have the service check all that it stores of a project") { key, kept }.Does(
            async run =>
            {
                var body = run.Get(kept) is { } path ? new ByteArrayContent(Invocation.ReadFile(path)) : null;
                var result = await run.Service.ReadAsync<Verification>(
                    body is null ? HttpMethod.Get : HttpMethod.Post,
                    ServiceClient.Route($"projects/{run.Get(key)}/verification"),
                    body
                );
                run.Show(
                    result,
                    _ => [AuditTables.Faults(result)],
                    _ => $"{AuditTables.Verdict(result)}\n{AuditTables.Reach(result)}"
                );
                return result.Ok ? ExitCode.Done : ExitCode.Failed;
            }
        );
    }
}
