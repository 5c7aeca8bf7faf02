using System.Globalization;
using OccuHealth.Service.Tables;
using OccuHealth.Service.Tables.Times;

namespace OccuHealth.Service.Winds;

/// <summary>Finds the columns that give a row's time.</summary>
internal static class WindClocks
{
    public static readonly string[] Year = ["year", "vuosi", "yyyy", "jahr", "yr"];

    private static readonly string[] Stamp =
    [
        "datetime",
        "timestamp",
        "date and time",
        "datetime utc",
        "timestamp utc",
        "valid",
        "aikaleima",
        "zeitstempel",
    ];
    private static readonly string[] Date = ["date", "datum", "pvm", "päivämäärä", "yyyymmdd", "date utc", "day"];
    private static readonly string[] Time =
    [
        "time",
        "klo",
        "aika",
        "hour",
        "hh",
        "hr",
        "zeit",
        "uhrzeit",
        "tijd",
        "time utc",
        "local time",
    ];

    /// <returns>The clock, and the column whose heading may name its zone; nulls for a table with no times.</returns>
    public static (Func<WrittenTime?>? Clock, Column? Column) Find(TableReader table)
    {
        var time = table.Find(Time);
        if (table.Find(Stamp) is { } stamp)
        {
            return (table.Times(stamp).Read, stamp);
        }

        if (
            table.Find(Year) is { } year
            && table.Find(["month", "kk", "kuukausi", "m", "mo", "mon", "monat"]) is { } month
            && table.Find(["day", "pv", "päivä", "d", "dy", "tag"]) is { } day
        )
        {
            return (InParts(table, year, month, day, time), time ?? day);
        }

        // A date with a weekday beside it is still one date.
        var date = table.Find(Date[..^1])
            ?? table.Find(Date)
            ?? time
            ?? table.Columns.FirstOrDefault(column =>
                Column.KeyOf(column.Heading) is var key
                && (key.Contains("date", StringComparison.Ordinal) || key.Contains("time", StringComparison.Ordinal))
            );
        return date is null ? (null, null) : (table.Times(date, date == time ? null : time).Read, time ?? date);
    }

    public static Func<WrittenTime?> InParts(TableReader table, Column year, Column month, Column day, Column? time) =>
        () =>
        {
            var y = Whole(table, year, 1800, 2200);
            var m = Whole(table, month, 1, 12);
            var d = Whole(table, day, 1, 31);
            var date =
                d <= DateTime.DaysInMonth(y, m)
                    ? new DateTime(y, m, d)
                    : throw table.Error(day, $"Month {m} of {y} has no day {d}.");
            if (time is null)
            {
                return new WrittenTime(date, null);
            }

            if (ClockText.TryParse(table[time], out var clock, out var offset))
            {
                return new(date + clock, offset);
            }

            if (table.Row.StoredNumber(time.Index) is >= 0 and < 1 and var part)
            {
                return new(date.AddSeconds(Math.Round(part * 86400)), null);
            }

            throw table.Error(
                time,
                $"{Wording.Quote(table[time].ToString())} is not a time of day. Write it as in 14:30."
            );
        };

    public static string? ZoneIn(Column? column) =>
        column?.Heading.Contains("UTC", StringComparison.OrdinalIgnoreCase) == true
            ? new[] { column.Unit, column.Heading.Split(' ', '_')[^1] }.FirstOrDefault(zone =>
                zone is not null && ClockText.Offset(zone) is not null
            )
            : null;

    private static int Whole(TableReader table, Column column, int least, int most) =>
        int.TryParse(table[column], CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
            ? value
            : throw table.Error(
                column,
                $"{Wording.Quote(table[column].ToString())} is not a whole number from {least} to {most}."
            );
}
