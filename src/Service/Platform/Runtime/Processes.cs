using System.Diagnostics;

namespace OccuHealth.Service.Runtime;

/// <summary>The machine is not as the command needs it. The message says what to do.</summary>
internal sealed class SetupException(string message) : Exception(message);

internal static class Processes
{
    /// <summary>Runs a program to its end, with each argument passed as it is.</summary>
    public static async Task<(int ExitCode, string Output)> RunAsync(IReadOnlyList<string> command)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.WorkingDirectory = Path.GetPathRoot(Path.GetTempPath());
        foreach (
            var inherited in start
                .Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal))
                .ToList()
        )
        {
            start.Environment.Remove(inherited);
        }

        start.Environment["LC_ALL"] = "C";
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var output = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        return (process.ExitCode, string.Concat(output).Trim());
    }
}
