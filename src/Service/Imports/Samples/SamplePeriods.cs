using System.Text.RegularExpressions;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Tables;
using OccuHealth.Service.Tables.Times;

namespace OccuHealth.Service.Samples;

/// <summary>When a sample was taken, as far as its row tells. The parts are those of <see cref="Sample"/>.</summary>
internal readonly record struct SamplePeriod(
    DateTimeOffset Start,
    DateTimeOffset End,
    SampleTiming? Timing,
    string? Shift
);

/// <summary>Reads when a row's sample began and how long it lasted. It never makes up a time of day.</summary>
internal sealed partial class SamplePeriods
{
    private const double LongestSeconds = 366 * 86400;
    private const double ShiftSeconds = 8 * 3600;

    private readonly TableReader _table;
    private readonly Column? _startColumn;
    private readonly Column? _endColumn;
    private readonly TimeColumn? _start;
    private readonly TimeColumn? _end;
    private readonly TimeColumn? _day;
    private readonly Column? _clockColumn;
    private readonly (Column From, Column To)? _clocksAlone;
    private readonly NumberColumn? _duration;
    private readonly LabelColumn<string>[] _shifts;
    private readonly bool _endsByClock;
    private readonly bool _hasClock;
    private readonly bool _isWide;
    private readonly bool _needsLength;
    private readonly double? _secondsPerUnit;
    private readonly double? _usualSeconds;
    private readonly string? _zone;
    private readonly string? _zoneOfDays;
    private readonly bool _areAverages;

    public SamplePeriods(TableReader table, SampleLayout layout, TableOptions options, Study? study)
    {
        var date = layout.Find(SampleRole.Date);
        var start = layout.Find(SampleRole.Start);
        var endDate = layout.Find(SampleRole.EndDate);
        var end = layout.Find(SampleRole.End);
        var duration = layout.Find(SampleRole.Duration);
        var results = layout.Columns.Where(column => column.Role == SampleRole.Result).ToList();
        string? First(Column column) =>
            table
                .Scan()
                .Select(row => row[column.Index].ToString())
                .FirstOrDefault(text => !NumberText.IsMissing(text));
        bool IsClock(Column? column) =>
            column is not null && (First(column) is not { } first || !Dated().IsMatch(first));

        _table = table;
        _isWide = results.Count > 1;
        _areAverages = results.TrueForAll(column => EightHours().IsMatch(column.Column.Heading));
        _needsLength = study is not null && options[SampleOptions.Duration] is null;
        _usualSeconds = SampleOptions.UsualSeconds(options);
        _zoneOfDays = options[TableOption.TimeZone] ?? "UTC";
        _zone = options[TableOption.TimeZone] ?? (study is null ? "UTC" : study.Site.TimeZone);
        _shifts =
        [
            .. layout.All(SampleRole.Shift).Select(column => new LabelColumn<string>(table, column, text => text)),
        ];
        _duration = duration is null ? null : table.Numbers(duration);
        _secondsPerUnit = duration is null
            ? null
            : SecondsPerUnit(duration) ?? SecondsIn(options[SampleOptions.DurationUnit] ?? "");
        start = start is not null && First(start) is null ? null : start;
        end = end is not null && First(end) is null ? null : end;

        // Times of day without a date tell only how long a sample lasted.
        if (date is null && IsClock(start))
        {
            _clocksAlone = end is null ? null : (start!, end);
            return;
        }

        // A file alone needs its dates only to join the parts of a shift, and for that a date's text will do.
        if (study is null && (start is null || (end ?? duration) is null))
        {
            _shifts = (date ?? start) is { } day ? [.. _shifts, new(table, day, text => text)] : _shifts;
            return;
        }

        _startColumn = date is not null && (start is null || IsClock(start)) ? date : start;
        if (_startColumn is null)
        {
            return;
        }

        _start = table.Times(_startColumn, _startColumn == date ? start : null);
        _hasClock =
            (_startColumn == date && start is not null)
            || table.Scan().Take(SampleTable.RowsLookedAt).Any(row => WithClock().IsMatch(row[_startColumn.Index]));
        _clockColumn = _startColumn == date ? start : null;
        _day = table.Times(_startColumn);
        _endColumn = end ?? endDate;
        _endsByClock = endDate is null && IsClock(end);
        if (_endsByClock)
        {
            _end = _hasClock ? table.Times(_startColumn, end) : null;
        }
        else if (_endColumn is not null)
        {
            _end =
                endDate is not null && (end is null || IsClock(end))
                    ? table.Times(endDate, end)
                    : table.Times(_endColumn);
        }
    }

    /// <summary>From a heading such as "Duration (min)" or "time_h". OSHA's "time sampled" is in minutes.</summary>
    public static double? SecondsPerUnit(Column column) =>
        SecondsIn(
            column.Heading.Equals("time_sampled", StringComparison.OrdinalIgnoreCase)
                ? "min"
                : column.Unit ?? column.Heading.Split(' ', '_', '.')[^1]
        );

    public static double? SecondsIn(string unit) =>
        unit.ToLowerInvariant().TrimEnd('.') switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "min" or "mins" or "minute" or "minutes" => 60,
            "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
            "d" or "day" or "days" => 86400,
            "week" or "weeks" => 7 * 86400,
            _ => null,
        };

    /// <summary>Reads "480 min", "24 HOUR" and the like.</summary>
    public static double? SecondsOf(string text) =>
        NumberAndUnit().Match(text) is { Success: true } match
            ? NumberText.Parse(match.Groups[1].Value.Replace(',', '.'), '.') * SecondsIn(match.Groups[2].Value)
            : null;

    public SamplePeriod Read(SampleKind kind, Column result)
    {
        var hasClock = _hasClock && !LacksClock(kind);
        SampleTiming? timing =
            _start is null ? SampleTiming.Undated
            : hasClock ? null
            : SampleTiming.Day;
        var zone = hasClock ? _zone : _zoneOfDays;
        var start = _start is null
            ? default
            : (hasClock ? _start : _day!).ReadInstant(zone)
                ?? throw _table.Error(
                    _startColumn!,
                    $"A result needs its date. To read the file without dates, set --map \"{_startColumn!.Heading}=ignore\"."
                );
        var end = (hasClock || !_endsByClock ? End(start, zone) : null)
            ?? (start.Year < 9998 ? start.AddSeconds(Math.Round(Length())) : start);
        if (end == start && timing is not null && kind == SampleKind.Personal && _needsLength)
        {
            var message =
                "Nothing tells how long this sample lasted, and a whole shift is judged otherwise than 15 "
                + $"minutes. {SampleOptions.Duration.Advice}";
            throw Questions.With(
                _table.Error(result, message),
                SampleOptions.Duration,
                "8 h",
                "15 min",
                SampleOptions.UnknownLength
            );
        }

        return new(start, end, timing, timing is null ? null : Label(timing.Value));
    }

    /// <summary>Among an area monitor's times, a workbook shows midnight as a plain date.</summary>
    private bool LacksClock(SampleKind kind) =>
        _clockColumn is null
            ? kind == SampleKind.Personal
                && _table[_startColumn!] is { Length: <= 11 } date
                && !date.Contains(':')
                && !WithClock().IsMatch(date)
            : NumberText.IsMissing(_table[_clockColumn]);

    /// <summary>The results in one row of a table without dates were sampled together.</summary>
    private string? Label(SampleTiming timing)
    {
        var label =
            _shifts.Length == 0 ? "" : string.Join(' ', _shifts.Select(column => column.Read()).OfType<string>());
        if (label.Length > 0)
        {
            return label;
        }

        return timing == SampleTiming.Undated && _isWide
            ? FormattableString.Invariant($"row {_table.Row.Number}")
            : null;
    }

    private DateTimeOffset? End(DateTimeOffset start, string? zone)
    {
        if (_end is null || NumberText.IsMissing(_table[_endColumn!]))
        {
            return null;
        }

        var overnight = _endsByClock && _end.Read()?.Clock < start.DateTime;
        if (overnight)
        {
            _table.File.Note("An end earlier in the day than its start is taken as the next day's.");
        }

        var end = _end.ReadInstant(zone, overnight ? 1 : 0)
            ?? throw _table.Error(_endColumn!, "The end needs its date.");
        if (end < start)
        {
            throw _table.Error(_endColumn!, "The sample ends before it starts.");
        }

        return end == start ? null : end;
    }

    /// <returns>In seconds. Zero where it is not known.</returns>
    private double Length()
    {
        // An 8-hour average stands for the whole shift, however long the pump ran.
        if (_areAverages && !_hasClock || (_areAverages && _duration is null))
        {
            return _usualSeconds ?? ShiftSeconds;
        }

        if (
            _clocksAlone is var (from, to)
            && ClockText.TryParse(_table[from], out var began, out _)
            && ClockText.TryParse(_table[to], out var ended, out _)
        )
        {
            return ((ended - began).TotalSeconds + 86400) % 86400;
        }

        if (_duration is null || NumberText.IsMissing(_table[_duration.Column]) || _table[_duration.Column] is "0")
        {
            return _usualSeconds ?? 0;
        }

        return Seconds(_duration) is > 0 and <= LongestSeconds and var seconds
            ? seconds
            : throw _table.Error(_duration.Column, "A duration must be more than zero and at most a year.");
    }

    private double Seconds(NumberColumn column)
    {
        if (column.TryRead() is { } number)
        {
            return number * _secondsPerUnit
                ?? throw _table.Error(column.Column, $"The duration has no unit. {SampleOptions.DurationUnit.Advice}");
        }

        var text = _table[column.Column].ToString();
        if (_secondsPerUnit is null or 3600 && HoursAndMinutes().Match(text) is { Success: true } clock)
        {
            return clock
                .Groups.Values.Skip(1)
                .Aggregate(0.0, (sum, part) => (sum * 60) + (NumberText.Parse(part.Value, '.') ?? 0));
        }

        return SecondsOf(text)
            ?? throw _table.Error(
                column.Column,
                $"{Wording.Quote(text)} is not a duration. Write it as in '480 min' or '7:30'."
            );
    }

    [GeneratedRegex(
        @"^(?!1899)(?:\d+[-/.]\d+[-/.]\d{4}|\d+[-/]\d+[-/]\d+|\d{4}\.\d+\.\d+|(?:2[5-9]|3[01])\.\d+\.\d+|\d+\.\d+\.\d+ \d|\d{5}|.*\d{4}.*[A-Za-z]{3}|.*[A-Za-z]{3}.*\d{2})"
    )]
    private static partial Regex Dated();

    // A workbook gives a plain date as that day's midnight, without a zone.
    [GeneratedRegex(
        @"^(?!.*[ T]0?0:00(?::00)?$)(?:.*\d:\d\d|.*\d[ T]\d\d?\.?\d\d(?:\.\d\d)?$(?<![A-Za-z]{3},? \d+ \d{4})|\d{5}[.,]\d|\d{10})"
    )]
    private static partial Regex WithClock();

    [GeneratedRegex(@"^(?!.*(?:15[ _-]?min|stel|short|task)).*(?:twa|(?<!\d)8[ _-]?h)", RegexOptions.IgnoreCase)]
    private static partial Regex EightHours();

    [GeneratedRegex("^([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?$")]
    private static partial Regex HoursAndMinutes();

    [GeneratedRegex(@"^([0-9]+(?:[.,][0-9]+)?)[ -]?([A-Za-z]+)\.?$")]
    private static partial Regex NumberAndUnit();
}
