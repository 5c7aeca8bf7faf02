using System.CommandLine;
using OccuHealth.Domain.Documents;
using OccuHealth.Projections.ReadModels;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Commands;

internal sealed class ApplyCommand : ICommands
{
    public static IEnumerable<Command> All() => [Create(), Revert()];

    public static Option<int?> Base() => new("--base") { Description = "The revision that you started from, so that a colleague's later change is not undone; the latest unless given" };

    private static Command Create()
    {
        var (key, file, reason, baseRevision) = (CommonOptions.Key(), CommonOptions.File("A study, or with --patch a merge patch, in YAML or JSON"), CommonOptions.Reason(), Base());
        var patch = new Option<bool>("--patch") { Description = "The file holds only what changes (RFC 7396)" };
        return new Command("apply", "Record a study as the project's next revision, creating the project if it is new") { key, file, reason, baseRevision, patch }.Does(async run =>
        {
            var text = new ScalarNode(DocumentText.Decode(Invocation.ReadFile(run.Get(file))));
            var change = new RecordRevision.Body { Reason = run.Get(reason), BaseRevision = run.Get(baseRevision) ?? await LatestAsync(run, run.Get(key)) };
            return run.Say(await run.Service.PostAsync<Recorded>($"projects/{run.Get(key)}/revisions", run.Get(patch) ? change with { Patch = text } : change with { Study = text }));
        });
    }

    private static Command Revert()
    {
        var (key, reason, baseRevision) = (CommonOptions.Key(), CommonOptions.Reason(), Base());
        var target = new Argument<int>("REVISION") { Description = "The revision whose design to go back to" };
        return new Command("revert", "Go back to an earlier design, as a new revision") { key, target, reason, baseRevision }.Does(async run =>
        {
            var change = new RecordRevision.Body { Reason = run.Get(reason), BaseRevision = run.Get(baseRevision) ?? await LatestAsync(run, run.Get(key)), RevertTo = run.Get(target) };
            return run.Say(await run.Service.PostAsync<Recorded>($"projects/{run.Get(key)}/revisions", change));
        });
    }

    /// <returns>0 for a project that does not exist yet.</returns>
    public static async Task<int> LatestAsync(Invocation run, string key)
    {
        try
        {
            return (await run.Service.GetAsync<ProjectSummary>($"projects/{key}")).Revision;
        }
        catch (NotFoundException)
        {
            return 0;
        }
    }
}
