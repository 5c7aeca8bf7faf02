namespace OccuHealth.Service.Tables;

/// <summary>What the user stated about a file, by option name. Blank values count as not stated.</summary>
public sealed class TableOptions(IEnumerable<KeyValuePair<string, string>> stated)
{
    private readonly Dictionary<string, string> _stated = stated
        .Where(pair => !string.IsNullOrWhiteSpace(pair.Value))
        .GroupBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(same => same.Key, same => same.Last().Value.Trim(), StringComparer.OrdinalIgnoreCase);

    public static TableOptions None { get; } = new([]);

    /// <summary>The stated value, spelt as in the option's choices. Refuses a value that is not among them.</summary>
    public string? this[TableOption option]
    {
        get
        {
            if (!_stated.TryGetValue(option.Name, out var value) || option.Choices.Count == 0)
            {
                return value;
            }

            var spelt = value switch
            {
                "," => "comma",
                "." or "dot" => "point",
                ";" => "semicolon",
                "|" => "pipe",
                "\\t" => "tab",
                _ => value,
            };
            return option.Choices.FirstOrDefault(choice => choice.Equals(spelt, StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException(
                    option.Name,
                    $"{Wording.Quote(value)} is not a choice. {option.Advice}"
                );
        }
    }

    public TableOptions With(TableOption option, string value) => new([.. _stated, new(option.Name, value)]);
}
