namespace OccuHealth.Service.Api;

internal static class QueryChoice
{
    /// <summary>A choice from a query string or a form, spelled as in JSON.</summary>
    public static T? Parse<T>(string? text, string field)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(choice => choice.Name(), StringComparer.OrdinalIgnoreCase);
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (choices.TryGetValue(text, out var chosen))
        {
            return chosen;
        }

        throw new InvalidInputException(
            field,
            $"Unknown {field} {Wording.Quote(text)}. {Wording.Remedy(text, choices.Keys)}"
        );
    }
}
