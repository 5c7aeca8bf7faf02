using System.CommandLine;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Commands;

/// <summary>What can be stated about a file, as a command's options.</summary>
internal sealed class StatedOptions(IEnumerable<TableOption> options)
{
    private readonly Dictionary<string, Option<string>> _options = options.ToDictionary(
        option => option.Name,
        option => new Option<string>($"--{option.Name}")
        {
            Description = option.Description,
            HelpName = option.Choices.Count > 0 ? string.Join('|', option.Choices) : null,
        }
    );

    public Command AddTo(Command command)
    {
        _options.Values.ToList().ForEach(command.Add);
        return command;
    }

    public Map<string> Stated(Invocation run) =>
        _options
            .Where(option => run.Get(option.Value) is not null)
            .ToMap(option => option.Key, option => run.Get(option.Value)!);
}
