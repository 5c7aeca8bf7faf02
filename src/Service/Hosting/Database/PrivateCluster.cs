using System.Globalization;
using Npgsql;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Database;

/// <summary>
/// A PostgreSQL cluster of our own. It listens only on a Unix socket in a folder that no other account can enter.
/// </summary>
internal sealed class PrivateCluster : IAsyncDisposable
{
    private const string User = "occuhealth";

    // PostgreSQL refuses root, and its own account cannot enter root's home or a private temporary folder.
    // So root opens the folder and hands it down as descriptor 9, and no permission above it has to be widened.
    private const string HandDown =
        "exec 9<\"$1\"; account=$2; shift 2; "
        + "exec setpriv --reuid=\"$account\" --regid=\"$(id -g \"$account\")\" --clear-groups \"$@\"";

    private readonly string _folder;
    private readonly string _programs;
    private readonly string? _account;
    private string _socket = "";

    private PrivateCluster(string folder, string programs, string? account)
    {
        _folder = folder;
        _programs = programs;
        _account = account;
    }

    public string ConnectionString =>
        new NpgsqlConnectionStringBuilder
        {
            Host = _socket,
            Username = User,
            Database = "postgres",
            MaxPoolSize = 50,
        }.ConnectionString;

    /// <summary>Whether disposing stops the cluster. At first, true only if it was not already running.</summary>
    public bool Owned { get; set; }

    /// <summary>The cluster's folder as its programs must name it.</summary>
    public string Reachable => _account is null ? _folder : "/proc/self/fd/9";

    private string PidFile => Path.Combine(_folder, "data", "postmaster.pid");

    /// <summary>
    /// Creates the cluster if there is none, and starts it, or adopts it if it outlived a killed service.
    /// </summary>
    public static async Task<PrivateCluster> StartAsync(string folder)
    {
        var cluster = await PrepareAsync(folder);
        if (!Directory.Exists(Path.Combine(cluster._folder, "data")))
        {
            await cluster.CreateAsync();
        }

        await cluster.EnsureRunningAsync();
        return cluster;
    }

    public static async Task<PrivateCluster> PrepareAsync(string folder)
    {
        if (OperatingSystem.IsWindows() || (Environment.IsPrivilegedProcess && !OperatingSystem.IsLinux()))
        {
            throw new SetupException(
                "A private cluster needs Linux, or macOS as an ordinary user. "
                    + "Set ConnectionStrings__OccuHealth to use another PostgreSQL."
            );
        }

        var version = Path.Combine(folder, "data", "PG_VERSION");
        var programs = await PostgresInstallation.FindAsync(
            File.Exists(version) ? int.Parse(await File.ReadAllTextAsync(version), CultureInfo.InvariantCulture) : null
        );
        var account =
            !Environment.IsPrivilegedProcess ? null
            : (await Processes.RunAsync(["id", "postgres"])).ExitCode == 0 ? "postgres"
            : "nobody";
        var cluster = new PrivateCluster(Path.GetFullPath(folder), programs, account);
        await cluster.MakePrivateFolderAsync(cluster._folder);
        return cluster;
    }

    public async Task EnsureRunningAsync()
    {
        if ((await RunAsync("pg_ctl", "status", "-D", $"{Reachable}/data")).ExitCode == 0 && await AnswersAsync())
        {
            return;
        }

        // Socket paths are limited to 107 bytes, which a data directory's may exceed.
        _socket = Directory.Exists(_socket) ? _socket : $"/tmp/occuhealth-{Guid.NewGuid():N}";
        await MakePrivateFolderAsync(_socket);
        await RequireAsync(
            "pg_ctl",
            "start",
            "-w",
            "-t",
            "600",
            "-D",
            $"{Reachable}/data",
            "-l",
            $"{Reachable}/postgres.log",
            "-o",
            $"-c listen_addresses= -k {_socket}"
        );
        Owned = true;
    }

    /// <summary>Cheap enough to ask every second, since it starts no program.</summary>
    public async Task<bool> HasProcessAsync() => await ReadPidFileAsync() is [var pid, ..] && !IsGone(pid);

    public async Task StopAsync(string mode = "fast") =>
        await RunAsync("pg_ctl", "stop", "-w", "-m", mode, "-D", $"{Reachable}/data");

    public async Task RequireAsync(string program, params string[] arguments)
    {
        if (await RunAsync(program, arguments) is { ExitCode: not 0 } failed)
        {
            var log = Path.Combine(_folder, "postgres.log");
            throw new SetupException(
                $"PostgreSQL's {program} failed in {_folder}: "
                    + $"{failed.Output}\n{(File.Exists(log) ? string.Join('\n', File.ReadLines(log).TakeLast(5)) : "")}"
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Owned)
        {
            await StopAsync();
            if (Directory.Exists(_socket))
            {
                Directory.Delete(_socket, recursive: true);
            }
        }
    }

    // A cluster that is recovering or shutting down has a process, and takes no connection yet or any more.
    private async Task<bool> AnswersAsync()
    {
        for (var waited = 0; waited < 600; waited++)
        {
            if (await ReadPidFileAsync() is not [var pid, _, _, _, var socket, _, _, var status, ..] || IsGone(pid))
            {
                return false;
            }

            _socket = socket;
            if (status.Trim() is "ready" or "standby")
            {
                return true;
            }

            await Task.Delay(100);
        }

        throw new SetupException(
            $"The PostgreSQL in {_folder} is running and does not answer. See postgres.log there."
        );
    }

    private async Task<string[]> ReadPidFileAsync() =>
        File.Exists(PidFile) ? await File.ReadAllLinesAsync(PidFile) : [];

    private static bool IsGone(string pid)
    {
        try
        {
            System.Diagnostics.Process.GetProcessById(int.Parse(pid, CultureInfo.InvariantCulture)).Dispose();
            return false;
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            return true;
        }
    }

    // Built aside and moved into place, so that an interrupted first start leaves no half cluster.
    private async Task CreateAsync()
    {
        var staging = Path.Combine(_folder, "new");
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }

        await RequireAsync(
            "initdb",
            "-D",
            $"{Reachable}/new",
            "-U",
            User,
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--locale=C",
            "--data-checksums"
        );
        Directory.Move(staging, Path.Combine(_folder, "data"));
    }

    private async Task MakePrivateFolderAsync(string path)
    {
        PrivateFiles.CreateFolder(path);
        if (
            _account is not null
            && await Processes.RunAsync(["chown", $"{_account}:", path]) is { ExitCode: not 0 } failed
        )
        {
            throw new SetupException($"{path} cannot be given to the account {_account}: {failed.Output}");
        }
    }

    private Task<(int ExitCode, string Output)> RunAsync(string program, params string[] arguments)
    {
        string[] command = [Path.Combine(_programs, program), .. arguments];
        return Processes.RunAsync(
            _account is null ? command : ["/bin/sh", "-c", HandDown, "sh", _folder, _account, .. command]
        );
    }
}
