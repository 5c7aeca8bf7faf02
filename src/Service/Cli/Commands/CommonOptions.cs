using System.CommandLine;
using OccuHealth.Service.Database;

namespace OccuHealth.Service.Commands;

/// <summary>Arguments and options that mean the same in every command that has them.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json { get; } =
        new("--json") { Description = "Write JSON alone to standard output", Recursive = true };

    public static Argument<string> Key() => new("KEY") { Description = "The project's key" };

    public static Argument<string> File(string description) => new("FILE") { Description = description };

    public static Option<string> Reason(bool required = true) =>
        new("--reason", "-m", "--message")
        {
            Description = "Why; it stays in the project's history",
            Required = required,
        };

    public static Option<string> Revision() =>
        new("--revision", "-r") { Description = "A revision's number, or latest", DefaultValueFactory = _ => "latest" };

    public static Option<string> At() =>
        new("--at") { Description = "The latest revision at this time, such as 2026-03-01T12:00Z" };

    public static Option<string> Data() =>
        new("--data")
        {
            Description = "The data directory",
            HelpName = "DIR",
            DefaultValueFactory = _ => Installation.DefaultDirectory,
        };

    public static Command Does(this Command command, Func<Invocation, Task<int>> action)
    {
        command.SetAction(
            (parsed, cancel) =>
                action(new(parsed, ((TerminalConfiguration)parsed.InvocationConfiguration).Terminal, cancel))
        );
        return command;
    }

    public static Command Does(this Command command, Func<Invocation, int> action) =>
        command.Does(run => Task.FromResult(action(run)));
}

internal sealed class TerminalConfiguration : InvocationConfiguration
{
    public TerminalConfiguration(Terminal terminal)
    {
        Terminal = terminal;
        Output = terminal.Out;
        Error = terminal.Error;
        EnableDefaultExceptionHandler = false;
        ProcessTerminationTimeout = null;
    }

    public Terminal Terminal { get; }
}
