using System.Text.RegularExpressions;
using OccuHealth.Domain.Library;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Limits;

/// <summary>Reads a company's table of limits. Any faulty row refuses the whole file.</summary>
internal sealed partial class LimitListFile
{
    public const int MostSubstances = 20_000;

    private static readonly string[] Cas = ["cas", "cas no", "cas number", "cas rn", "cas nr"];
    private static readonly string[] Name =
    [
        "substance",
        "name",
        "chemical",
        "agent",
        "substance name",
        "chemical name",
    ];
    private static readonly string[] EightHour =
    [
        "limit",
        "8-hour",
        "8-hour limit",
        "8 h",
        "8 h limit",
        "twa",
        "8 h twa",
        "8-hour twa",
        "twa 8 h",
        "oel",
        "exposure limit",
    ];
    private static readonly string[] ShortTerm = ["short-term", "short-term limit", "stel", "15 min", "15-minute"];
    private static readonly string[] Ceiling = ["ceiling", "ceiling limit"];

    private readonly TableReader _table;
    private readonly Column? _cas,
        _name,
        _unit,
        _skin,
        _year,
        _source;
    private readonly List<NumberColumn>[] _limits;

    private LimitListFile(TableReader table)
    {
        _table = table;
        _cas = table.Find(Cas);
        _name = table.Find(Name);
        _unit = table.Find(["unit", "units"]);
        _skin = table.Find(["skin", "skin notation"]);
        _year = table.Find(["year", "limit year"]);
        _source = table.Find(["source", "reference", "limit source"]);
        _limits =
        [
            .. new[] { EightHour, ShortTerm, Ceiling }.Select(aliases =>
                table.Columns.Where(column => column.Is(aliases)).Select(table.Numbers).ToList()
            ),
        ];
    }

    /// <summary>The options that can matter to a table of limits.</summary>
    public static IReadOnlyList<TableOption> Options { get; } =
    [
        TableOption.Sheet,
        TableOption.Entry,
        TableOption.Separator,
        TableOption.DecimalMark,
        TableOption.Encoding,
        TableOption.HeaderRow,
    ];

    /// <returns>The limits by CAS number, and what was inferred, skipped or left unread.</returns>
    public static (Map<ListedLimit> Limits, IReadOnlyList<string> Notes) Read(
        InputFile input,
        string list,
        TableOptions options
    )
    {
        var file = new TableFile(input, options);
        using var table = file.Require([.. Cas, .. Name], [.. EightHour, .. ShortTerm, .. Ceiling]);
        var reader = new LimitListFile(table);
        var limits = new Dictionary<string, ListedLimit>();
        var problems = new List<Problem>();
        while (problems.Count < ProblemList.Limit && limits.Count <= MostSubstances && table.Next())
        {
            try
            {
                reader.AddRow(list, limits);
            }
            catch (InvalidInputException error)
            {
                problems.AddRange(error.Problems);
            }
        }

        if (problems.Count > 0 || limits.Count is 0 or > MostSubstances)
        {
            throw new InvalidInputException(
                problems.Count > 0
                    ? problems
                    :
                    [
                        new(
                            input.Name,
                            $"A list must give limits for 1 to {Wording.Count(MostSubstances, "substance")}."
                        ),
                    ]
            );
        }

        return (
            limits.ToMap(),
            [.. file.Notes, .. table.Skipped.Groups.Select(group => $"Skipped {group}."), .. reader.UnreadColumns()]
        );
    }

    private IEnumerable<string> UnreadColumns() =>
        _table
            .Columns.Except([
                _cas,
                _name,
                _unit,
                _skin,
                _year,
                _source,
                .. _limits.SelectMany(kind => kind).Select(numbers => numbers.Column),
            ])
            .Select(column => $"Column {column} was not read.")
            .Take(20);

    private void AddRow(string list, Dictionary<string, ListedLimit> limits)
    {
        var listed = new ListedLimit
        {
            List = list,
            Source = $"{(Text(_source) is { } source ? $"{source}; " : "")}company list '{list}'",
            Year = Year(),
            Limit = Limit(_limits[0]),
            ShortTermLimit = Limit(_limits[1]),
            CeilingLimit = Limit(_limits[2]),
            Skin = Text(_skin)?.ToUpperInvariant() switch
            {
                null or "NO" or "N" or "FALSE" or "0" => null,
                "YES" or "Y" or "TRUE" or "1" or "X" or "SKIN" or "SK" => true,
                _ => throw _table.Error(_skin!, "Write yes or no."),
            },
        };
        if ((listed.Limit ?? listed.ShortTermLimit ?? listed.CeilingLimit) is null)
        {
            _table.Skip("no limit");
        }
        else if (Identity() is var cas && !limits.TryAdd(cas, listed))
        {
            throw _table.Row.Error($"{cas} is listed twice. Keep one row.");
        }
    }

    private int? Year()
    {
        if (Text(_year) is not { } year)
        {
            return null;
        }

        if (
            (NumberText.Parse(year, '.') ?? NumberText.Parse(year, ',')) is >= 1900 and <= 2100 and var number
            && double.IsInteger(number)
        )
        {
            return (int)number;
        }

        throw _table.Error(_year!, $"{Wording.Quote(year)} is not a year such as 2024.");
    }

    private string Identity()
    {
        var named = Text(_name) is { } name && SubstanceLibrary.Named(name) is [var entry] ? entry.Cas : null;
        if (Text(_cas)?.TrimStart('0') is not { } cas)
        {
            return named
                ?? throw _table.Row.Error(
                    (
                        $"Give the CAS number. "
                        + $"{(Text(_name) is { } unknown ? SubstanceLibrary.Miss(unknown) : "")}"
                    ).TrimEnd()
                );
        }

        if (!CasNumber.IsValid(cas))
        {
            throw _table.Error(
                _cas!,
                $"{Wording.Quote(cas)} is not a CAS number: its form or check digit is wrong. "
                    + $"If a spreadsheet made a date of it, format the column as text."
            );
        }

        if (named is not null && named != cas)
        {
            _table.File.Note(
                $"Row {_table.Row.Number} was taken for {cas}, though the library has that name under {named}."
            );
        }

        return cas;
    }

    // A list often prints a limit in both ppm and mg/m³. The first that is filled in is taken.
    private Quantity<Concentration>? Limit(List<NumberColumn> columns)
    {
        if (columns.Find(numbers => Text(numbers.Column) is not null) is not { Column: var column } filled)
        {
            return null;
        }

        var parts = NumberAndUnit().Match(Text(column)!);
        var number = filled.TryRead() ?? (parts.Success ? filled.Parse(parts.Groups[1].ValueSpan.Trim()) : null);
        var units = new[] { parts.Success ? parts.Groups[2].Value : null, Text(_unit), column.Unit }
            .OfType<string>()
            .ToList();
        var known = units.Select(Concentration.Dimension.Find).OfType<Domain.Quantities.Unit>().Distinct().ToList();
        var fault =
            number is not (>= 1e-15 and <= 1e15)
                ? $"{Wording.Quote(Text(column)!)} is not a limit. "
                    + $"Write a number above zero, or leave the cell empty; a ceiling has its own column."
            : units.Count == 0
                ? "The limit has no unit. Give ppm or mg/m3 in the cell, in the header or in a column 'Unit'."
            : Concentration.Dimension.Find(units[0]) is null
                ? $"{Wording.Quote(units[0])} is not a unit of concentration. "
                    + $"{Wording.Remedy(units[0], Concentration.Dimension.Symbols)}"
            : known.Count > 1 ? $"The limit is given in both {known[0].Symbol} and {known[1].Symbol}. Keep one."
            : null;
        return fault is null
            ? Quantity<Concentration>.Of(number!.Value, known[0].Symbol)
            : throw _table.Error(column, fault);
    }

    // An error such as #REF! is a limit that got lost, not one that was never set.
    private string? Text(Column? column)
    {
        if (column is null || (NumberText.IsMissing(_table[column]) && _table[column] is not ['#', ..]))
        {
            return null;
        }

        if (PlainText.Fault(_table[column].ToString(), 500) is { } fault)
        {
            throw _table.Error(column, fault);
        }

        return _table[column].ToString();
    }

    [GeneratedRegex(@"^([0-9.,][0-9., ]*(?:[eE][+-]?[0-9]+)?) *([^0-9., eE].*)$")]
    private static partial Regex NumberAndUnit();
}
