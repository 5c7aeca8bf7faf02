using System.Globalization;
using System.Text.RegularExpressions;

namespace OccuHealth.Domain.Library;

public static partial class CarbonAtoms
{
    /// <summary>How many a molecule has, by the library's formula. Null without one.</summary>
    public static int? In(string cas)
    {
        // A formula that means only this substance is listed among its usual names.
        var formula = LibraryTable
            .Rows[cas]
            .FirstOrDefault(row =>
                row["key"] == "formula" || (row["key"] == "usual" && WithDigits().IsMatch(row["value"]))
            )
            ?["value"]
            ?? "";
        static int Times(Group digits) =>
            digits.Length == 0 ? 1 : int.Parse(digits.Value, CultureInfo.InvariantCulture);

        while (Bracketed().IsMatch(formula))
        {
            formula = Bracketed()
                .Replace(formula, group =>
                    string.Concat(Enumerable.Repeat(group.Groups[1].Value, Times(group.Groups[2])))
                );
        }

        return Carbon().Matches(formula).Sum(atom => Times(atom.Groups[1])) is > 0 and var count ? count : null;
    }

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]]([0-9]*)")]
    private static partial Regex Bracketed();

    [GeneratedRegex("C(?![a-z])([0-9]*)")]
    private static partial Regex Carbon();

    [GeneratedRegex("^C(?=.*[0-9])(?:[0-9()]|Cl|Br|[CHONSF])+$")]
    private static partial Regex WithDigits();
}
