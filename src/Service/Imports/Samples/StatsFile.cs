using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Quantities;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>The results in a plain table, for statistics without a project.</summary>
internal sealed record StatsFile(
    string Column,
    string? Unit,
    IReadOnlyList<StatsResult> Results,
    IReadOnlyList<string> Notes
)
{
    private const int MostResults = 1_000_000;
    private static readonly TableOption UnitOption = new(
        "unit",
        "The unit of the limit and the prior, to which the results are converted. Otherwise that of the results."
    );

    public static IReadOnlyList<TableOption> Options { get; } =
    [
        StatsColumns.ColumnOption,
        StatsColumns.GroupOption,
        UnitOption,
        TableOption.Sheet,
        TableOption.Entry,
        TableOption.Separator,
        TableOption.DecimalMark,
        TableOption.Encoding,
        TableOption.HeaderRow,
    ];

    public static StatsFile Read(InputFile input, TableOptions options)
    {
        var wanted = options[UnitOption] is not { } stated
            ? null
            : Concentration.Dimension.Find(stated)
                ?? throw new InvalidInputException(
                    UnitOption.Name,
                    $"{Wording.Quote(stated)} is not a concentration's unit. Use ppm, ppb, mg/m3 or ug/m3."
                );
        var file = new TableFile(input, options);
        using var table = StatsColumns.Open(file);
        var columns = new StatsColumns(table);
        var numbers = table.Numbers(columns.Result);
        var limits = columns.Limit is null ? null : table.Numbers(columns.Limit);
        string? Text(Column? column) => column is null ? null : table[column].ToString();

        var results = new List<StatsResult>();
        var units = new HashSet<string?>();
        var substance = (string?)null;
        while (table.Next())
        {
            var nonDetect = columns.Mark is null ? false : columns.SaysNonDetect(Text(columns.Mark)!);
            var read = ResultCell.Read(
                table,
                numbers,
                limits,
                nonDetect == true ? $"U {Text(columns.Flag)}" : Text(columns.Flag)
            );
            if (read is not { Rejected: false } cell)
            {
                table.Skip(read is null ? "no result" : "rejected by the laboratory");
                continue;
            }

            if (nonDetect is null)
            {
                throw table.Error(
                    columns.Mark!,
                    $"{Wording.Quote(Text(columns.Mark)!)} is neither yes nor no. Write TRUE or FALSE, or 1 or 0."
                );
            }

            if (cell.Value is not (> 1e-30 and < 1e30))
            {
                throw table.Error(
                    columns.Result,
                    cell.Value <= 0
                        ? "A result must be greater than zero. "
                            + "Write a non-detect with its detection limit, such as <0.01."
                        : "No concentration is of this size."
                );
            }

            if (
                Text(columns.Substance) is { Length: > 0 } name
                && !name.Equals(substance ??= name, StringComparison.OrdinalIgnoreCase)
            )
            {
                throw table.Error(
                    columns.Substance!,
                    $"The file has both {Wording.Quote(substance)} and {Wording.Quote(name)}, "
                        + $"and a limit is for one substance. Give each a file, or import it into a project."
                );
            }

            var written = Text(columns.Unit) is { Length: > 0 } inRow ? inRow : columns.Result.Unit;
            var unit = cell.Unit ?? (written is null ? null : Concentration.Dimension.Find(written));
            if (wanted is not null && (unit is null ? written is not null : unit.Base != wanted.Base))
            {
                throw table.Error(
                    columns.Result,
                    $"A result in {unit?.Symbol ?? written} cannot be converted to {wanted.Symbol} here. "
                        + $"Give the limit in the results' unit, or import the file into a project."
                );
            }

            if (
                wanted is null
                && (unit is null ? written : $"{unit.Factor} {unit.Base}") is { } kind
                && units.Add(kind)
                && units.Count > 1
            )
            {
                throw table.Error(
                    columns.Result,
                    $"The results are in more than one unit, so that of the limit is unclear. {UnitOption.Advice}"
                );
            }

            var group =
                columns.Group is null ? null
                : Text(columns.Group) is { Length: > 0 } label ? label
                : Compliance.NoGroup;
            results.Add(
                new(
                    wanted is null || unit is null ? cell.Value : cell.Value * unit.Factor / wanted.Factor,
                    cell.Censoring,
                    wanted?.Symbol ?? unit?.Symbol ?? written,
                    group
                )
            );
            if (results.Count > MostResults)
            {
                throw table.Error(columns.Result, $"The file has more than {Wording.Count(MostResults, "result")}.");
            }
        }

        return results.Count == 0
            ? throw new InvalidInputException(file.Name, $"Column {columns.Result} holds no results.")
            : new(
                columns.Result.Heading,
                results.Select(result => result.Unit).FirstOrDefault(unit => unit is not null),
                results,
                [.. file.Notes, .. table.Skipped.Groups.Select(skipped => skipped.ToString())]
            );
    }
}

internal readonly record struct StatsResult(double Value, Censoring? Censoring, string? Unit, string? Group);
