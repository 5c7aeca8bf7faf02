using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Database;

/// <summary>
/// A data directory and the database that goes with it: an outside one if configured, else the private cluster.
/// </summary>
internal sealed class Installation : IAsyncDisposable
{
    private FileStream? _serving;

    private Installation(string dataDirectory) => DataDirectory = dataDirectory;

    public static string DefaultDirectory =>
        Environment.GetEnvironmentVariable("OCCUHEALTH_DATA")
        ?? Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "occuhealth"
        );

    public static string? OutsideDatabase =>
        Environment.GetEnvironmentVariable("ConnectionStrings__OccuHealth") is { Length: > 0 } configured
            ? configured
            : null;

    public string DataDirectory { get; }

    public string ConnectionString { get; private set; } = "";

    public PrivateCluster? Cluster { get; private set; }

    /// <param name="dataDirectory">Created if it does not exist.</param>
    /// <param name="serving">
    /// True for the service, which stops the cluster when it ends even if it found it running.
    /// </param>
    public static async Task<Installation> OpenAsync(string dataDirectory, bool serving)
    {
        var installation = new Installation(Path.GetFullPath(dataDirectory));
        await DataOwner.RefuseOtherAsync(installation.DataDirectory);
        PrivateFiles.CreateFolder(installation.DataDirectory);
        if (OutsideDatabase is { } outside)
        {
            installation.ConnectionString = outside;
            return installation;
        }

        installation._serving = serving ? installation.Claim() : null;
        installation.Cluster = await PrivateCluster.StartAsync(Path.Combine(installation.DataDirectory, "postgres"));
        installation.Cluster.Owned |= serving;
        installation.ConnectionString = installation.Cluster.ConnectionString;
        return installation;
    }

    /// <summary>For a command beside the service, which must not make a cluster because of a mistyped folder.</summary>
    public static Task<Installation> OpenExistingAsync(string dataDirectory) =>
        OutsideDatabase is not null || Directory.Exists(Path.Combine(dataDirectory, "postgres"))
            ? OpenAsync(dataDirectory, serving: false)
            : throw new SetupException(
                $"{dataDirectory} holds no database. Give the service's --data, or set ConnectionStrings__OccuHealth."
            );

    public async ValueTask DisposeAsync()
    {
        await (Cluster?.DisposeAsync() ?? default);
        await (_serving?.DisposeAsync() ?? default);
    }

    private FileStream Claim()
    {
        try
        {
            return new(
                Path.Combine(DataDirectory, "serve.lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None
            );
        }
        catch (IOException)
        {
            throw new SetupException(
                $"Another OccuHealth is already serving {DataDirectory}. Stop it, or choose another --data."
            );
        }
    }
}
