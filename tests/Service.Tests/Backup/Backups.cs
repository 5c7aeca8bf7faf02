using Microsoft.Extensions.DependencyInjection;
using OccuHealth.Service.Backup;
using OccuHealth.Service.Hosting;

namespace OccuHealth.Service.Tests.Backup;

/// <summary>What the commands do, on a database of the tests' cluster.</summary>
internal static class Backups
{
    public static Task BackUpAsync(this RunningService service, string file) =>
        ActivatorUtilities.CreateInstance<BackupWriter>(service.App.Services).WriteAsync(file, default);

    public static async Task<Restored> RestoreAsync(string file, string connectionString, string dataDirectory)
    {
        using var archive = BackupArchive.Open(file);
        await using var app = ServiceHost.Build(
            new(dataDirectory, connectionString)
            {
                Settings = new Dictionary<string, string> { ["Serilog:MinimumLevel"] = "Fatal" },
            }
        );
        return await ActivatorUtilities
            .CreateInstance<Restorer>(app.Services)
            .RestoreAsync(archive, dataDirectory, default);
    }
}
