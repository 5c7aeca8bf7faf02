using System.Diagnostics;
using System.Text;

namespace OccuHealth.Service.Tests;

/// <summary>`occuhealth serve` as a process of its own.</summary>
public sealed class ServiceProcess : IAsyncDisposable
{
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _log = new();
    private Process _process;

    public string Output => _output.ToString();

    /// <summary>Complete once the process has ended.</summary>
    public string Log => _log.ToString();

    public ApiClient Admin { get; private set; }

    public static async Task<ServiceProcess> StartAsync(
        string dataDirectory,
        Dictionary<string, string> environment = null,
        params string[] options
    )
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [
                Path.Combine(AppContext.BaseDirectory, "occuhealth.dll"),
                "serve",
                "--data",
                dataDirectory,
                "--urls",
                "http://127.0.0.1:0",
                .. options,
            ]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("ConnectionStrings__OccuHealth");
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        var service = new ServiceProcess { _process = Process.Start(start) };
        service._process.ErrorDataReceived += (_, line) => service._log.AppendLine(line.Data);
        service._process.BeginErrorReadLine();
        string url = null;
        while (await service._process.StandardOutput.ReadLineAsync() is { } line)
        {
            service._output.AppendLine(line);
            if (url is not null)
            {
                var token = Path.Combine(dataDirectory, "admin-token");
                service.Admin = new(url, File.Exists(token) ? await File.ReadAllTextAsync(token) : null);
                return service;
            }

            url = line.StartsWith("OccuHealth is serving ", StringComparison.Ordinal) ? line.Split(' ')[^1] : null;
        }

        await service._process.WaitForExitAsync();
        throw new InvalidOperationException(service.Log);
    }

    public async Task KillAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
    }

    /// <summary>Asks it to stop, as systemd would.</summary>
    public async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            await Runtime.Processes.RunAsync(["/bin/sh", "-c", $"kill -TERM {_process.Id}"]);
        }

        await _process.WaitForExitAsync();
    }
}
