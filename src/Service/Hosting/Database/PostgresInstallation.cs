using System.Globalization;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Database;

/// <summary>Finds PostgreSQL's server programs where Debian, Fedora, Homebrew and PATH put them.</summary>
internal static class PostgresInstallation
{
    public const string Setting = "OCCUHEALTH_POSTGRES_BIN";

    private static readonly (string Parent, string Pattern)[] Homes =
    [
        ("/usr/lib/postgresql", "*"),
        ("/usr", "pgsql-*"),
        ("/opt/homebrew/opt", "postgresql*"),
        ("/usr/local/opt", "postgresql*"),
        ("/home/linuxbrew/.linuxbrew/opt", "postgresql*"),
    ];

    /// <param name="major">The version that made an existing cluster, or null for the newest installed.</param>
    public static async Task<string> FindAsync(int? major)
    {
        var found = new List<(string Folder, int Major)>();
        foreach (
            var folder in Candidates()
                .Distinct()
                .Where(folder =>
                    File.Exists(Path.Combine(folder, "initdb")) && File.Exists(Path.Combine(folder, "pg_ctl"))
                )
        )
        {
            var (_, version) = await Processes.RunAsync([Path.Combine(folder, "pg_ctl"), "--version"]);
            if (
                int.TryParse(
                    string.Concat(version.SkipWhile(c => !char.IsAsciiDigit(c)).TakeWhile(char.IsAsciiDigit)),
                    CultureInfo.InvariantCulture,
                    out var number
                )
            )
            {
                // A folder on PATH may link to only a few of the programs; the rest are beside the link's target.
                found.Add(
                    (
                        Path.GetDirectoryName(
                            File.ResolveLinkTarget(Path.Combine(folder, "pg_ctl"), returnFinalTarget: true)?.FullName
                        ) ?? folder,
                        number
                    )
                );
            }
        }

        return found
            .Where(install => major is null || install.Major == major)
            .OrderByDescending(install => install.Major)
            .FirstOrDefault()
            .Folder
            ?? throw new SetupException(
                major is null
                    ? $"PostgreSQL is not installed. Install it (Debian: apt-get install postgresql; Fedora: "
                        + $"dnf install postgresql-server; macOS: brew install postgresql@17), "
                        + $"name its folder in {Setting}, or set ConnectionStrings__OccuHealth."
                    : $"This data directory was made by PostgreSQL {major}, which is not installed. "
                        + $"Install that version, or name its folder in {Setting}."
            );
    }

    private static IEnumerable<string> Candidates() =>
        Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } chosen
            ? [chosen]
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                .Append("/usr/bin")
                .Concat(
                    Homes
                        .Where(home => Directory.Exists(home.Parent))
                        .SelectMany(home => Directory.GetDirectories(home.Parent, home.Pattern))
                        .Select(home => Path.Combine(home, "bin"))
                );
}
