using System.Globalization;

namespace OccuHealth.Service.Tables;

/// <summary>Reads a number as people write it, once the decimal mark is known.</summary>
public static class NumberText
{
    private const int Longest = 64;

    /// <summary>
    /// Whether the cell is empty or holds a usual mark for no value, a spreadsheet's errors included.
    /// </summary>
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text
            is ""
                or "-"
                or "--"
                or "---"
                or "–"
                or "—"
                or "NA"
                or "N/A"
                or "n/a"
                or "n.a."
                or "NaN"
                or "nan"
                or "NAN"
                or "null"
                or "NULL"
        || IsFormulaError(text);

    internal static bool IsFormulaError(ReadOnlySpan<char> text) =>
        text is "#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!" or "#CALC!";

    /// <summary>
    /// The finite value, or null. Thousands may be set off by the other mark, blanks or apostrophes, in groups of three
    /// only.
    /// </summary>
    public static double? Parse(ReadOnlySpan<char> text, char decimalMark)
    {
        if (text.Length > Longest)
        {
            return null;
        }

        Span<char> plain = stackalloc char[Longest];
        var length = 0;
        var digits = 0;
        var group = '\0';
        var isWholePart = true;
        foreach (var character in text)
        {
            if (char.IsAsciiDigit(character))
            {
                plain[length++] = character;
                digits++;
            }
            else if (
                character != decimalMark
                && character is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'
            )
            {
                var fits =
                    group == '\0'
                        ? digits is >= 1 and <= 3 && plain[length - digits] != '0'
                        : digits == 3 && character == group;
                if (!isWholePart || !fits)
                {
                    return null;
                }

                group = character;
                digits = 0;
            }
            else if (isWholePart && group != '\0' && (digits != 3 || character is 'e' or 'E'))
            {
                return null;
            }
            else
            {
                isWholePart &= length == 0 && character != decimalMark;
                plain[length++] =
                    character == decimalMark ? '.'
                    : character is '−' or '–' ? '-'
                    : character;
            }
        }

        const NumberStyles Style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return
            !(isWholePart && group != '\0' && digits != 3)
            && double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : null;
    }
}
