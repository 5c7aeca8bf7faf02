using System.Text.RegularExpressions;

namespace OccuHealth.Domain.Library;

/// <summary>Where several entries go by one name, the earliest kind wins.</summary>
internal enum NameKind
{
    /// <summary>Plants use it for several substances.</summary>
    Ambiguous,
    Solution,

    /// <summary>An abbreviation or formula that means one substance in a plant.</summary>
    Usual,
    Name,
    Synonym,
    Formula,
}

/// <param name="Others">What else an ambiguous name can mean.</param>
internal sealed record NameMatch(string Cas, NameKind Kind, bool IsCertain, string? Others);

/// <summary>Finds the library's substances by what people call them.</summary>
internal static partial class SubstanceNames
{
    // Cobalt, hafnium and polonium, which differ from CO, HF and PO only in their case.
    private static readonly string[] Elements = ["Co", "Hf", "Po"];

    public static ILookup<string, NameMatch> All { get; } =
        LibraryTable
            .Rows.SelectMany(rows => rows)
            .Where(LibraryTable.IsName)
            .ToLookup(row => Plain(row["value"]), Read);

    /// <summary>One match for each entry that has the best claim to the name.</summary>
    public static List<NameMatch> Matches(string text)
    {
        var found = Elements.Contains(text.Trim()) ? [] : All[Plain(text)].OrderBy(match => match.Kind).ToList();
        return [.. found.Where(match => match.Kind == found[0].Kind).DistinctBy(match => match.Cas)];
    }

    public static NameMatch? Match(string text) => Matches(text) is [var only] ? only : null;

    /// <summary>
    /// Spacing, punctuation, subscripts, letter case and British spelling do not tell substances apart.
    /// </summary>
    public static string Plain(string name) =>
        string.Concat(name.Select(AsDigit).Where(char.IsLetterOrDigit))
            .ToUpperInvariant()
            .Replace("SULPH", "SULF", StringComparison.Ordinal)
            .Replace("ALUMINIUM", "ALUMINUM", StringComparison.Ordinal);

    private static char AsDigit(char letter) => letter is >= '₀' and <= '₉' ? (char)('0' + (letter - '₀')) : letter;

    private static NameMatch Read(Dictionary<string, string> row)
    {
        var kind = row["key"] == "alias" ? NameKind.Name : Enum.Parse<NameKind>(row["key"], ignoreCase: true);
        var isCertain = kind switch
        {
            NameKind.Ambiguous => false,
            NameKind.Synonym => !Abbreviation().IsMatch(row["value"]),
            NameKind.Formula => !FormulaWithIsomers().IsMatch(row["value"]),
            _ => true,
        };
        return new(row["cas"], kind, isCertain, row.GetValueOrDefault("note"));
    }

    [GeneratedRegex("^[A-Z]{2,4}$")]
    private static partial Regex Abbreviation();

    [GeneratedRegex("^C[0-9]+H[0-9]*[A-Za-z0-9]*$")]
    private static partial Regex FormulaWithIsomers();
}
