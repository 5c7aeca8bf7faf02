using System.Text.RegularExpressions;

namespace OccuHealth.Service.Tables.Formats;

/// <summary>Finds what separates the columns from a file's first lines.</summary>
internal static partial class Separators
{
    /// <summary>Any run of blanks.</summary>
    public const char Spaces = ' ';

    /// <summary>Two or more blanks, in aligned columns whose cells hold single ones.</summary>
    public const char WideSpaces = '\u2003';

    /// <summary>A single column.</summary>
    public const char None = '\0';

    public static char Of(string start, string? stated)
    {
        var lines = start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (stated is null && lines.Length > 0 && Declaration().Match(lines[0]) is { Success: true } declared)
        {
            return declared.Groups[1].Value[0];
        }

        var rows = Quoted()
            .Replace(start, "q")
            .Split(['\r', '\n'])
            .Where(line => !string.IsNullOrWhiteSpace(line) && line[0] != '#')
            .Take(1000)
            .ToList();
        return stated switch
        {
            "comma" => ',',
            "semicolon" => ';',
            "tab" => '\t',
            "pipe" => '|',
            "none" => None,
            "spaces" => KindOfSpaces(rows),
            _ => Infer(rows),
        };
    }

    private static char Infer(List<string> rows)
    {
        // A comma between digits is a decimal mark where something else separates the cells, or where no heading has a
        // comma.
        var hasHeadingWithoutComma =
            rows.Exists(row => !row.Contains(',') && row.Any(char.IsLetter)) && !rows.Exists(HasPlainComma);
        bool Separates(char mark, string row) =>
            row.Contains(mark)
            && (mark != ',' || HasPlainComma(row) || !(hasHeadingWithoutComma || row.AsSpan().ContainsAny("\t;|")));

        var (best, split) = "\t;|,"
            .Select(mark =>
                (
                    Mark: mark,
                    Counts: rows.Where(row => Separates(mark, row)).Select(row => row.AsSpan().Count(mark)).ToList()
                )
            )
            .MaxBy(candidate => candidate.Counts.Count + Agreeing(candidate.Counts));
        var spaces = KindOfSpaces(rows);
        var spaced = rows.Where(row => row.Any(char.IsAsciiDigit)).Select(row => Gaps(row, spaces)).ToList();
        var isAligned = Agreeing(spaced.FindAll(gaps => gaps > 0)) * 2 > spaced.Count;
        if (split.Count * 2 > rows.Count)
        {
            return best;
        }

        if (isAligned && split.Count * 2 < spaced.Count)
        {
            return spaces;
        }

        if (split.Count > 1)
        {
            return best;
        }

        return None;
    }

    private static char KindOfSpaces(List<string> rows)
    {
        int Fit(char kind) => Agreeing([.. rows.Select(row => Gaps(row, kind)).Where(gaps => gaps > 0)]);
        return Fit(WideSpaces) > Fit(Spaces) ? WideSpaces : Spaces;
    }

    private static int Gaps(string row, char kind) =>
        row.Replace('\t', ' ')
            .Split(kind == Spaces ? " " : "  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Length - 1;

    private static int Agreeing(List<int> counts) =>
        counts.CountBy(count => count).Select(same => same.Value).DefaultIfEmpty().Max();

    private static bool HasPlainComma(string row) => PlainComma().IsMatch(row);

    [GeneratedRegex("^\"?sep=([,;|\t])\"?[,;\\s]*$", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    [GeneratedRegex("(?<=^|[,;|\t ])\"(?>[^\"]+|\"\")*\"", RegexOptions.Multiline)]
    private static partial Regex Quoted();

    [GeneratedRegex(@"(?<!\d),|,(?!\d)")]
    private static partial Regex PlainComma();
}
