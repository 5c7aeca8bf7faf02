using System.Text.RegularExpressions;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>What a table's cells tell of its columns, where the headings do not.</summary>
internal sealed partial class ColumnCells(TableReader table)
{
    private const int MostTexts = 2000;

    private readonly List<RawRow> _top = [.. table.Scan().Take(SampleTable.RowsLookedAt).Select(row => row.Copy())];

    public static bool? YesOrNo(string cell) =>
        cell.ToUpperInvariant() switch
        {
            "1" or "TRUE" or "T" or "YES" or "Y" or "X" or "JA" or "OUI" or "WAHR" or "VRAI" or "TOSI" => true,
            "0" or "FALSE" or "F" or "NO" or "N" or "NEIN" or "NON" or "FALSCH" or "FAUX" or "EPÄTOSI" => false,
            _ => null,
        };

    /// <summary>The filled cells of the first rows.</summary>
    public List<string> Top(Column column) =>
        [.. _top.Select(row => row[column.Index]).Where(cell => !NumberText.IsMissing(cell))];

    public bool HasGaps(Column column) => Top(column).Count < _top.Count;

    public bool All(Column column, Func<string, bool> test) => Top(column) is [_, ..] cells && cells.All(test);

    public bool HoldsResults(Column column) =>
        Top(column) is var cells && cells.Count(ResultCell.LooksLike) * 2 > cells.Count;

    /// <summary>Whether two columns give the same results, but for the rows that a third marks.</summary>
    public bool AreTwins(Column a, Column b, Func<RawRow, bool> isMarked) =>
        _top.All(row => row[a.Index] == row[b.Index] || isMarked(row));

    /// <summary>
    /// The different texts of each column, from the whole file: the one blank may be in its last row.
    /// </summary>
    public Dictionary<Column, HashSet<string>> Texts(IReadOnlyList<Column> columns)
    {
        var texts = columns.Select(_ => new HashSet<string>()).ToArray();
        foreach (var row in columns.Count == 0 ? [] : table.Scan())
        {
            for (var index = 0; index < texts.Length; index++)
            {
                var cell = row[columns[index].Index];
                var hasRoom =
                    texts[index].Count < MostTexts || (texts[index].Count < 2 * MostTexts && LabFlag.IsBlank(cell));
                if (hasRoom && !NumberText.IsMissing(cell))
                {
                    texts[index].GetAlternateLookup<ReadOnlySpan<char>>().Add(cell);
                }
            }
        }

        return columns.Zip(texts).ToDictionary();
    }

    public static bool IsSmallNumber(string cell) => SmallNumber().IsMatch(cell);

    [GeneratedRegex("^[1-9][0-9]{0,2}$")]
    private static partial Regex SmallNumber();
}
