using Spectre.Console;

namespace OccuHealth.Service.Commands;

internal static class PasswordPrompt
{
    /// <summary>Never an option, which would show in the list of processes and in the shell's history.</summary>
    public static string Ask(Terminal terminal)
    {
        if (terminal.Variable("OCCUHEALTH_PASSWORD") is { Length: > 0 } given)
        {
            return given;
        }

        if (Console.IsInputRedirected || terminal.Error != Console.Error)
        {
            throw new InvalidInputException(
                "",
                "Signing needs your password. Run this in a terminal, or set OCCUHEALTH_PASSWORD."
            );
        }

        return AnsiConsole
            .Create(new() { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes })
            .Prompt(new TextPrompt<string>("Password:").Secret(null));
    }
}
