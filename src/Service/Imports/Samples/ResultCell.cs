using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Quantities;
using OccuHealth.Service.Tables;
using Unit = OccuHealth.Domain.Quantities.Unit;

namespace OccuHealth.Service.Samples;

/// <summary>A laboratory's result as a table's cell gives it.</summary>
/// <param name="Value">
/// As written, so perhaps zero or negative: the caller must account for that. For a censored result, its limit.
/// </param>
/// <param name="Censoring">The side of the value on which the result lies.</param>
/// <param name="Unit">If the cell has one.</param>
/// <param name="Flag">A qualifier written in the cell, as in "0.3 J".</param>
/// <param name="Rejected">The laboratory voided it, and the value means nothing.</param>
internal readonly record struct ResultCell(
    double Value,
    Censoring? Censoring = null,
    Unit? Unit = null,
    string? Flag = null,
    bool Rejected = false
)
{
    private static readonly string[] NonDetects =
    [
        "ND",
        "BDL",
        "BLD",
        "BQL",
        "BLQ",
        "LOD",
        "LOQ",
        "DL",
        "MDL",
        "RL",
        "BRL",
        "NONDETECT",
        "NOTDETECTED",
    ];
    private static readonly string[] Rejections = ["R", "VOID", "VOIDED", "REJECTED", "INVALID", "LOST"];
    private static readonly string[] Qualifiers = ["U", "UJ", "J", "B", "JB", "E", "D", "R", "ND"];

    /// <summary>Reads the current row's result. Null for an empty cell; text that is no result is refused.</summary>
    /// <param name="table">At the row.</param>
    /// <param name="results">The column of results.</param>
    /// <param name="limits">The column of detection limits. A limit is returned as it is written.</param>
    /// <param name="flag">The row's laboratory flag.</param>
    /// <param name="usualLimit">The detection limit of a row that gives none.</param>
    public static ResultCell? Read(
        TableReader table,
        NumberColumn results,
        NumberColumn? limits = null,
        string? flag = null,
        ResultCell? usualLimit = null
    )
    {
        var cell = results.TryRead() is { } plain ? new ResultCell(plain) : Written(table, results);
        if (string.IsNullOrEmpty(flag) && cell is null or { Flag: null, Value: not double.NaN })
        {
            return cell;
        }

        string[] flags =
        [
            .. new[] { flag, cell?.Flag }
                .OfType<string>()
                .SelectMany(text => text.Split([',', ';', ' ', '/']).Append(text))
                .Select(text => text is "<" or ">" ? text : Key(text)),
        ];
        if (cell is { Rejected: true } || flags.Any(Rejections.Contains))
        {
            return new(0, Rejected: true);
        }

        var below = flags.Any(text => text is "U" or "UJ" or "<" || NonDetects.Contains(text));
        if (cell is { Value: double.NaN } || (below && cell is null or { Value: <= 0 }))
        {
            return NonDetect(table, limits, usualLimit) is { } known
                ? known with
                {
                    Flag = cell?.Flag,
                }
                : throw table.Error(
                    results.Column,
                    "A non-detect needs its detection limit. "
                        + "Write it as in '<0.01', or give it in a column 'Detection limit'."
                );
        }

        return cell is { Censoring: null } result && (below || flags.Contains(">"))
            ? result with
            {
                Censoring = below ? Domain.Monitoring.Censoring.Below : Domain.Monitoring.Censoring.Above,
            }
            : cell;
    }

    /// <summary>
    /// A result under the row's detection limit, in the unit of the limit's cell or heading if they have one. Null if
    /// there is no limit.
    /// </summary>
    public static ResultCell? NonDetect(TableReader table, NumberColumn? limits, ResultCell? usualLimit)
    {
        var written =
            limits is null ? null
            : limits.TryRead() is { } number ? new ResultCell(number)
            : Written(table, limits);
        if (written is { Unit: null } bare && limits!.Column.Unit is { } heading)
        {
            written = bare with
            {
                Unit = Concentration.Dimension.Find(heading)
                    ?? throw table.Error(
                        limits.Column,
                        $"A detection limit in {Wording.Quote(heading)} is not a concentration."
                    ),
            };
        }

        return (written ?? usualLimit) is { Value: > 0 } limit
            ? limit with
            {
                Censoring = Domain.Monitoring.Censoring.Below,
            }
            : null;
    }

    private static string Key(string text) => Column.KeyOf(text).ToUpperInvariant();

    // A non-detect without a number comes back as NaN, which Read replaces or refuses.
    private static ResultCell? Written(TableReader table, NumberColumn column)
    {
        var text = table[column.Column];
        if (NumberText.IsMissing(text))
        {
            return null;
        }

        if (!text.ContainsAnyInRange('0', '9'))
        {
            var word = Key(text.ToString());
            if (Rejections.Contains(word))
            {
                return new ResultCell(0, Rejected: true);
            }

            if (word == "U" || NonDetects.Contains(word))
            {
                return new ResultCell(double.NaN);
            }

            throw Unreadable(table, column);
        }

        Censoring? censoring = null;
        if (text.StartsWith("ND", StringComparison.OrdinalIgnoreCase))
        {
            text = text[2..].Trim(" ()");
            censoring = Domain.Monitoring.Censoring.Below;
        }

        if (text[0] is '<' or '≤' or '＜' or '>' or '≥' or '＞')
        {
            censoring = text[0] is '<' or '≤' or '＜'
                ? Domain.Monitoring.Censoring.Below
                : Domain.Monitoring.Censoring.Above;
            text = text[1..].TrimStart('=').TrimStart();
        }

        var length = 0;
        while (
            length < text.Length
            && (!char.IsLetter(text[length]) || (text[length..] is ['e' or 'E', '+' or '-' or (>= '0' and <= '9'), ..]))
        )
        {
            length++;
        }

        var value = column.Parse(text[..length].TrimEnd()) ?? throw Unreadable(table, column);
        if (length == text.Length)
        {
            return new(value, censoring);
        }

        var words = text[length..].ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries).ToList();
        var flag = words.Find(Qualifiers.Contains);
        var unit = string.Join(' ', words.Where(word => word != flag));
        return new(
            value,
            censoring,
            unit.Length == 0 ? null : Concentration.Dimension.Find(unit) ?? throw Unreadable(table, column),
            flag
        );
    }

    private static InvalidInputException Unreadable(TableReader table, NumberColumn column) =>
        table.Error(
            column.Column,
            $"{Wording.Quote(table[column.Column].ToString())} is not a result. "
                + $"Write it as in 0.04, <0.01, >50, ND or 0.04 ppm."
        );
}
