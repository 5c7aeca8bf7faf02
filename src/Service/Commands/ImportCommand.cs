using System.CommandLine;
using Microsoft.AspNetCore.WebUtilities;
using OccuHealth.Service.Imports;

namespace OccuHealth.Service.Commands;

internal sealed class ImportCommand : ICommands
{
    public static IEnumerable<Command> All()
    {
        var (key, reason, baseRevision, options) = (CommonOptions.Key(), CommonOptions.Reason(required: false), ApplyCommand.Base(), new StatedOptions(Importers.Options));
        var file = CommonOptions.File($"One of: {string.Join("; ", Importers.All.Select(importer => importer.Title))}");
        var dryRun = new Option<bool>("--dry-run") { Description = "Show how the file is understood and what it would change, and record nothing" };
        return [options.AddTo(new Command("import", "Record what a file holds as a revision") { key, file, reason, dryRun, baseRevision }).Does(async run =>
        {
            var route = ServiceClient.Route($"projects/{run.Get(key)}/imports?name={Path.GetFileName(run.Get(file))}&reason={run.Get(reason)}&dryRun={run.Get(dryRun)}&baseRevision={run.Get(baseRevision)}");
            using var content = new ByteArrayContent(Invocation.ReadFile(run.Get(file)));
            var result = await run.Service.ReadAsync<ImportResult>(HttpMethod.Post, QueryHelpers.AddQueryString(route, options.Stated(run)!), content);
            return run.Show(result, shown => shown.AllTables(), footer: shown => shown.Notes.Append(shown.Sentence()));
        })];
    }
}
