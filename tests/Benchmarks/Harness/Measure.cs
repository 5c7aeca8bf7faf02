using System.Diagnostics;
using System.Globalization;
using System.Reflection;

namespace OccuHealth.Benchmarks;

internal static class Measure
{
    public const string AloneOption = "--alone";

    /// <summary>
    /// The median seconds of each action. They take turns, after a round to warm up, so that a busy machine slows all
    /// alike.
    /// </summary>
    public static async Task<double[]> SecondsAsync(int rounds, params Func<Task>[] actions) =>
        await AfterAsync(rounds, () => Task.CompletedTask, actions);

    /// <summary>The same, with something done before each round that is not timed.</summary>
    public static async Task<double[]> AfterAsync(int rounds, Func<Task> prepare, params Func<Task>[] actions)
    {
        var times = actions.Select(_ => new List<double>()).ToArray();
        for (var round = 0; round <= rounds; round++)
        {
            await prepare();
            foreach (var (index, action) in actions.Index())
            {
                GC.Collect();
                times[index].Add(await OnceAsync(action));
            }
        }

        return [.. times.Select(all => all.Skip(1).Order().ElementAt(rounds / 2))];
    }

    public static Task<double[]> SecondsAsync(int rounds, params Action[] actions) =>
        SecondsAsync(
            rounds,
            [
                .. actions.Select(
                    Func<Task> (action) =>
                        () =>
                        {
                            action();
                            return Task.CompletedTask;
                        }
                ),
            ]
        );

    public static async Task<double> OnceAsync(Func<Task> action)
    {
        var start = Stopwatch.GetTimestamp();
        await action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double AllocatedBytes(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>Runs a static method in a new process, for that process's peak resident memory.</summary>
    public static async Task<(double Seconds, double PeakMegabytes)> AloneAsync(
        Func<string[], Task> method,
        params string[] arguments
    )
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [
                typeof(Measure).Assembly.Location,
                AloneOption,
                method.Method.DeclaringType.FullName,
                method.Method.Name,
                .. arguments,
            ]
        )
        {
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start);
        var figures = (await process.StandardOutput.ReadToEndAsync()).Trim().Split('\n')[^1].Split(' ');
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? (
                double.Parse(figures[0], CultureInfo.InvariantCulture),
                double.Parse(figures[1], CultureInfo.InvariantCulture)
            )
            : throw new InvalidOperationException($"{method.Method.Name} failed.");
    }

    public static async Task<int> RunAloneAsync(string type, string method, string[] arguments)
    {
        var run = Type.GetType(type)
            .GetMethod(method, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .CreateDelegate<Func<string[], Task>>();
        var seconds = await OnceAsync(() => run(arguments));
        Console.WriteLine(
            FormattableString.Invariant($"\n{seconds} {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6}")
        );
        return 0;
    }
}
