using System.CommandLine;
using OccuHealth.Service.Bundles;
using OccuHealth.Service.Database;
using OccuHealth.Service.Projects;

namespace OccuHealth.Service.Commands;

internal sealed class ExportCommand : ICommands
{
    public static IEnumerable<Command> All() => [Create()];

    private static Command Create()
    {
        var key = CommonOptions.Key();
        var output = new Option<string>("--out", "--output", "-o") { Description = "Where to write it; KEY-bundle.zip unless given", HelpName = "FILE" };
        return new Command("export", "Save a project's audit bundle") { key, output }.Does(async run =>
        {
            var project = ProjectKey.IsValid(run.Get(key)) ? run.Get(key) : throw ProjectReader.NoSuchProject(run.Get(key));
            var path = run.Get(output) ?? GetBundle.FileName(project);
            await SaveAsync(run, ServiceClient.Route($"projects/{project}/bundle"), GetBundle.MediaType, path);
            return run.Say(new { File = path, Bytes = new FileInfo(path).Length }, saved => $"Saved {saved.File}. Check it with 'occuhealth verify'.");
        });
    }

    // The file gets its name only once it is whole, so a broken download never replaces a good one.
    private static async Task SaveAsync(Invocation run, string route, string mediaType, string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InvalidInputException("--out", $"{Wording.Quote(path)} must name a file in a folder that exists.");
        }

        using var response = await run.Service.RequestAsync(HttpMethod.Get, route);
        if (response.Content.Headers.ContentType?.MediaType != mediaType)
        {
            throw new SetupException($"{run.Service.Url} did not answer as OccuHealth does. Check OCCUHEALTH_URL.");
        }

        var partial = $"{path}.{Guid.NewGuid():N}.part";
        try
        {
            await using (var file = File.Create(partial))
            {
                await response.Content.CopyToAsync(file, run.Cancel);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (HttpRequestException broken)
        {
            throw new SetupException($"The download broke off, and nothing was saved: {broken.GetBaseException().Message}");
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
