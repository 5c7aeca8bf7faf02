[assembly: AssemblyFixture(typeof(OccuHealth.Browser.Tests.Chromium))]

namespace OccuHealth.Browser.Tests;

/// <summary>The system's browser, headless. Playwright never downloads one of its own.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IPlaywright _playwright;

    public IBrowser Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(30_000);
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Find(),
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        await (Browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }

    private static string Find() =>
        Environment.GetEnvironmentVariable("OCCUHEALTH_CHROMIUM")
        ?? Names
            .SelectMany(name =>
                Environment
                    .GetEnvironmentVariable("PATH")
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, name))
            )
            .FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException(
            "Chromium is not on PATH. Run ops/test, which installs it, or name it in OCCUHEALTH_CHROMIUM."
        );
}
