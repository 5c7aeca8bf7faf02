using System.Text.RegularExpressions;
using OccuHealth.Domain.Quantities;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>Reads when a row's sample began and ended.</summary>
internal sealed partial class SamplePeriods
{
    private const double LongestSeconds = 366 * 86400;

    private readonly TableReader _table;
    private readonly Column _startColumn;
    private readonly Column? _endColumn;
    private readonly TimeColumn _start;
    private readonly TimeColumn? _end;
    private readonly NumberColumn? _duration;
    private readonly bool _endsByClock;
    private readonly double? _secondsPerUnit;

    public SamplePeriods(TableReader table, SampleLayout layout)
    {
        var date = layout.Find(SampleRole.Date);
        var start = layout.Find(SampleRole.Start);
        var endDate = layout.Find(SampleRole.EndDate);
        var end = layout.Find(SampleRole.End);
        bool IsClock(Column? column) =>
            column is not null
            && table
                .Scan()
                .Select(row => row[column.Index].ToString())
                .FirstOrDefault(text => !NumberText.IsMissing(text))
                is var first
            && (first is null || !Dated().IsMatch(first));
        _table = table;
        _startColumn = date ?? start!;
        _endColumn = end ?? endDate;
        _start =
            date is not null && (start is null || IsClock(start))
                ? table.Times(date, start)
                : table.Times(_startColumn = start!);
        _endsByClock = endDate is null && IsClock(end);
        _end =
            _endsByClock ? table.Times(_startColumn, end)
            : endDate is not null && (end is null || IsClock(end)) ? table.Times(endDate, end)
            : end is null ? null
            : table.Times(end);
        if (layout.Find(SampleRole.Duration) is { } duration)
        {
            _duration = table.Numbers(duration);
            _secondsPerUnit = Duration
                .Dimension.Find(
                    (duration.Unit ?? duration.Heading.Split(' ', '_')[^1])
                        .ToLowerInvariant()
                        .Replace("mins", "min", StringComparison.Ordinal)
                        .Replace("hrs", "h", StringComparison.Ordinal)
                )
                ?.Factor;
        }

        if (start is null)
        {
            table.File.Note(
                "The file has no column of start times, so a date without a time is taken as starting at midnight."
            );
        }
    }

    public (DateTimeOffset Start, DateTimeOffset End) Read(string? zone)
    {
        var start = _start.ReadInstant(zone) ?? throw _table.Error(_startColumn, "A result needs its date.");
        if (_end is not null && !NumberText.IsMissing(_table[_endColumn!]))
        {
            var overnight = _endsByClock && _end.Read()?.Clock < start.DateTime;
            if (overnight)
            {
                _table.File.Note("An end earlier in the day than its start is taken as the next day's.");
            }

            var end = _end.ReadInstant(zone, overnight ? 1 : 0)
                ?? throw _table.Error(_endColumn!, "The end needs its date.");
            return end >= start ? (start, end) : throw _table.Error(_endColumn!, "The sample ends before it starts.");
        }

        if (_duration is not null && !NumberText.IsMissing(_table[_duration.Column]))
        {
            return Seconds(_duration) is > 0 and <= LongestSeconds and var seconds && start.Year < 9998
                ? (start, start.AddSeconds(Math.Round(seconds)))
                : throw _table.Error(_duration.Column, "A duration must be more than zero and at most a year.");
        }

        Instants++;
        return (start, start);
    }

    /// <summary>How many rows had no end or duration.</summary>
    public int Instants { get; private set; }

    [GeneratedRegex(@"^(?!1899)(?:\d+[-/.]\d+[-/.]\d+|\d{5}|.*\d{4}.*[A-Za-z]{3}|.*[A-Za-z]{3}.*\d{2})")]
    private static partial Regex Dated();

    [GeneratedRegex("^([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?$")]
    private static partial Regex HoursAndMinutes();

    private double Seconds(NumberColumn column)
    {
        if (column.TryRead() is { } number && _secondsPerUnit is { } factor)
        {
            return number * factor;
        }

        var text = _table[column.Column].ToString();
        try
        {
            return _secondsPerUnit is null or 3600 && HoursAndMinutes().Match(text) is { Success: true } clock
                ? clock
                    .Groups.Values.Skip(1)
                    .Aggregate(0.0, (sum, part) => (sum * 60) + (NumberText.Parse(part.Value, '.') ?? 0))
                : Quantity<Duration>.Parse(text).InBase;
        }
        catch (FormatException)
        {
            throw _table.Error(
                column.Column,
                $"{Wording.Quote(text)} is not a duration with a unit. "
                    + $"Write it as in '480 min', or head the column 'Duration (min)'."
            );
        }
    }
}
