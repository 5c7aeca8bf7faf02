using OccuHealth.Service.Tables.Times;

namespace OccuHealth.Service.Tables;

/// <summary>A date and time as a file gives it.</summary>
/// <param name="Clock">What the clock showed. 24:00 is the next day's midnight.</param>
/// <param name="Offset">From UTC, if the cell states it.</param>
public readonly record struct WrittenTime(DateTime Clock, TimeSpan? Offset);

/// <summary>
/// Reads one column's dates and times. Whether 03/04/2020 is in March or April is judged from the other cells.
/// </summary>
public sealed class TimeColumn
{
    private static readonly DateOrders[] EachOrder = [DateOrders.Dmy, DateOrders.Mdy, DateOrders.Ymd];

    private readonly TableReader _table;
    private readonly Column _date;
    private readonly Column? _time;
    private readonly bool _isStated;
    private DateOrders _orders;
    private LocalZone? _zone;
    private bool? _hasFractions;
    private bool _hasScanned;
    private bool _notedCentury;
    private bool _notedSerial;

    internal TimeColumn(TableReader table, Column date, Column? time)
    {
        _table = table;
        _date = date;
        _time = time;
        var stated = table.File.Options[TableOption.DateOrder];
        _isStated = stated is not null;
        _orders = stated is null ? DateOrders.Any : Enum.Parse<DateOrders>(stated, ignoreCase: true);
    }

    /// <summary>
    /// The current row's time as written. Null for an empty date or a usual mark for no value; other text is refused.
    /// </summary>
    public WrittenTime? Read() =>
        TryRead()
        ?? (
            NumberText.IsMissing(_table[_date])
                ? null
                : throw _table.Error(
                    _date,
                    $"{Wording.Quote(_table[_date].ToString())} is not a date. Write it as in 2020-12-31 14:30."
                )
        );

    /// <summary>
    /// As <see cref="Read"/>, but null for text that is no date, such as "Total". An ambiguous date or a bad time of
    /// day is still refused.
    /// </summary>
    public WrittenTime? TryRead()
    {
        if (ReadDate() is not { } written)
        {
            return null;
        }

        if (_time is null)
        {
            return written;
        }

        var text = _table[_time];
        if (Fraction(text) is { } fraction)
        {
            return new(written.Clock.Date.AddSeconds(Math.Round(fraction * 86400)), written.Offset);
        }

        // A sheet may hold the whole date and time in both columns, and show one half in each.
        var rest = text;
        if (
            text is [_, _, _, _, '-', _, _, '-', ..]
            && DateText.Take(ref rest)?.In(DateOrders.Ymd) == written.Clock.Date
        )
        {
            text = rest.IsEmpty ? "0" : rest.TrimStart("T ");
        }

        return ClockText.TryParse(text, out var time, out var offset)
            ? new(written.Clock.Date + time, offset ?? written.Offset)
            : throw _table.Error(
                _time,
                $"{(text.IsEmpty ? "An empty cell" : Wording.Quote(text.ToString()))} is not a time of day. "
                    + $"Write it as in 14:30."
            );
    }

    /// <summary>
    /// The current row's instant, by the cell's offset, else the option, else UTC in the heading, else the caller's
    /// zone.
    /// </summary>
    public DateTimeOffset? ReadInstant(string? usualZone = null, int daysLater = 0)
    {
        if (Read() is not { } written)
        {
            return null;
        }

        written = written with { Clock = written.Clock.AddDays(daysLater) };
        if (written.Offset is { } offset)
        {
            return new(written.Clock, offset);
        }

        var options = _table.File.Options;
        _zone ??= new(
            options[TableOption.TimeZone]
                ?? ZoneIn(_time)
                ?? ZoneIn(_date)
                ?? usualZone
                ?? throw _table.Error(_time ?? _date, $"The time states no zone. {TableOption.TimeZone.Advice}"),
            options[TableOption.RepeatedHour]
        );
        return _zone.Resolve(written.Clock, _table, _time ?? _date);
    }

    private static string? ZoneIn(Column? column) =>
        new[] { column?.Unit, column?.Heading.Split(' ', '_')[^1] }.FirstOrDefault(zone =>
            zone is { Length: > 2 } && ClockText.Offset(zone) is not null
        );

    /// <summary>
    /// A time of day that a spreadsheet left as a part of a day. 0.25 in text is 00:25, unless the column has such
    /// parts.
    /// </summary>
    private double? Fraction(ReadOnlySpan<char> text)
    {
        if (_table.Row.StoredNumber(_time!.Index) is > 0 and < 1 and var stored)
        {
            return stored;
        }

        if (text is ['0', '.' or ',', _, ..] && (text.Length != 4 || HasFractions()))
        {
            return NumberText.Parse(text, text[1]);
        }

        return null;
    }

    private bool HasFractions() =>
        _hasFractions ??= _table
            .Scan()
            .Any(row =>
                row[_time!.Index] is ['0', '.' or ',', _, ..] text
                && (text.Length != 4 || text[2] > '5')
                && NumberText.Parse(text, text[1]) is not null
            );

    private WrittenTime? ReadDate()
    {
        var cell = _table[_date];
        var rest = cell;
        if (DateText.Take(ref rest) is not { } date)
        {
            return Serial(cell);
        }

        rest = rest.TrimStart("Tt_:,. \u00A0");
        var time = TimeSpan.Zero;
        var offset = (TimeSpan?)null;
        return (rest.IsEmpty || ClockText.TryParse(rest, out time, out offset)) && Day(date) is { } day
            ? new(day + time, offset)
            : null;
    }

    /// <summary>Days since 30 December 1899. Five digits span 1927 to 2173, which keeps years and counts out.</summary>
    private WrittenTime? Serial(ReadOnlySpan<char> text)
    {
        if (
            DateText.DigitsIn(text) != 5
            || NumberText.Parse(text, text.Contains(',') ? ',' : '.') is not (< 100_000 and >= 10_000 and var days)
        )
        {
            return null;
        }

        if (!_notedSerial)
        {
            _notedSerial = true;
            _table.File.Note($"Numbers in column {_date} were read as Excel dates, counted from 1900.");
        }

        return new(new DateTime(1899, 12, 30).AddSeconds(Math.Round(days * 86400)), null);
    }

    private DateTime? Day(DateText date)
    {
        if (date.HasShortYear && !_notedCentury)
        {
            _notedCentury = true;
            _table.File.Note(
                $"Two-digit years in column {_date} were read as 19{DateText.CenturyPivot} "
                    + $"to 20{DateText.CenturyPivot - 1}."
            );
        }

        if (date.Spelling is DateOrders.Ymd or DateOrders.Dmy or DateOrders.Mdy)
        {
            return date.In(date.Spelling);
        }

        var possible = date.Possible;
        if (possible == DateOrders.None)
        {
            return null;
        }

        _orders &= possible;
        if (_orders == DateOrders.None)
        {
            throw _table.Error(
                _date,
                $"{Quoted} does not have day and month in the order "
                    + $"{(_isStated ? $"that --{TableOption.DateOrder.Name} states" : "of the column's other dates")}."
            );
        }

        if (Agreed(date) is null && !_hasScanned)
        {
            Infer(date);
        }

        return Agreed(date)
            ?? throw _table.Error(
                _date,
                $"{Quoted} can be read in more than one order of day, month and year, "
                    + $"and no other date in the column tells which. {TableOption.DateOrder.Advice}"
            );
    }

    private string Quoted => Wording.Quote(_table[_date].ToString());

    /// <summary>The day, if every order still open gives the same one.</summary>
    private DateTime? Agreed(DateText date)
    {
        DateTime? agreed = null;
        foreach (var order in EachOrder)
        {
            if ((_orders & order) != 0 && date.In(order) is { } day)
            {
                if (agreed is not null && agreed != day)
                {
                    return null;
                }

                agreed = day;
            }
        }

        return agreed;
    }

    private void Infer(DateText date)
    {
        _hasScanned = true;
        foreach (var row in _table.Scan().TakeWhile(_ => !EachOrder.Contains(_orders)))
        {
            var text = row[_date.Index];
            if (
                DateText.Take(ref text) is { } other
                && !EachOrder.Contains(other.Spelling)
                && (other.Possible & _orders) != 0
            )
            {
                _orders &= other.Possible;
            }
        }

        var reason = "as its other dates show";
        if (!EachOrder.Contains(_orders))
        {
            var heading = Column.KeyOf(_date.Heading + _date.UnitBelow);
            bool Says(string pattern) => heading.Contains(pattern, StringComparison.Ordinal);
            var named =
                Says("yymmdd") ? DateOrders.Ymd
                : Says("ddmmyy") ? DateOrders.Dmy
                : Says("mmddyy") ? DateOrders.Mdy
                : DateOrders.None;
            (_orders, reason) =
                (named & _orders) != 0 ? (named, "as its heading says")
                : date.IsDotted && _orders.HasFlag(DateOrders.Dmy) ? (DateOrders.Dmy, "as is usual with dots")
                : _table[_date].Contains('/')
                    ? (_orders & ~DateOrders.Ymd, "with the year last, as is usual with slashes")
                : (_orders, reason);
        }

        if (EachOrder.Contains(_orders))
        {
            var order = _orders switch
            {
                DateOrders.Dmy => "day, month, year",
                DateOrders.Mdy => "month, day, year",
                _ => "year, month, day",
            };
            _table.File.Note($"Column {_date} was read as {order}, {reason}.");
        }
    }
}
