using System.Text.RegularExpressions;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>All that a file leaves open, gathered so that it can be asked at once.</summary>
internal sealed partial class Questions
{
    private const int MostQuestions = 20;

    // Past this many rows that cannot be read, further ones would tell nothing new.
    private const int MostFaults = 500;

    private readonly OrderedDictionary<string, Problem> _open = [];
    private int _faults;

    public bool IsFull => _open.Count >= MostQuestions || _faults >= MostFaults;

    /// <summary>A refusal that lists the answers.</summary>
    public static InvalidInputException With(
        InvalidInputException refusal,
        TableOption option,
        params IEnumerable<string> choices
    ) => new([refusal.Problems[0] with { Option = option.Name, Choices = [.. choices] }]);

    /// <summary>A refusal whose message names an option becomes a question about that option.</summary>
    public void Add(InvalidInputException refusal)
    {
        _faults++;
        foreach (var problem in refusal.Problems.Select(WithOption))
        {
            _open.TryAdd(
                problem.Option is null || problem.Option == SampleOptions.Map.Name ? problem.Message : problem.Option,
                problem
            );
        }
    }

    public void ThrowIfAny()
    {
        if (_open.Count > 0)
        {
            throw new InvalidInputException([.. _open.Values]);
        }
    }

    private static Problem WithOption(Problem problem)
    {
        var name = OptionName().Match(problem.Message).Groups[1].Value;
        return
            problem.Option is null
            && SampleOptions.All.Concat(TableOption.All).FirstOrDefault(option => option.Name == name) is { } named
            ? problem with
            {
                Option = name,
                Choices = named.Choices.Count == 0 ? null : [.. named.Choices],
            }
            : problem;
    }

    [GeneratedRegex(" --([a-z-]+)")]
    private static partial Regex OptionName();
}
