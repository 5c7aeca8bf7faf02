using NodaTime;

namespace OccuHealth.Service.Tables.Times;

/// <summary>Turns a column's clock times into instants, by the tz database that ships with the program.</summary>
internal sealed class LocalZone(string name, string? repeatedHour)
{
    private readonly DateTimeZone _zone =
        ClockText.Offset(name) is { } offset ? DateTimeZone.ForOffset(Offset.FromTimeSpan(offset))
        : DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase))
            is { } id
            ? DateTimeZoneProviders.Tzdb[id]
        : throw new InvalidInputException(
            TableOption.TimeZone.Name,
            $"{Wording.Quote(name)} is not a time zone. "
                + $"Use a name such as Europe/Helsinki or UTC, or an offset such as +02:00."
        );

    private DateTime _previous;
    private bool _wentBack;

    public static DateTimeOffset StartOfDay(DateTime day, string zone) =>
        new LocalZone(zone, null)._zone.AtStartOfDay(LocalDate.FromDateTime(day)).ToDateTimeOffset();

    public DateTimeOffset Resolve(DateTime clock, TableReader table, Column column)
    {
        var mapping = _zone.MapLocal(LocalDateTime.FromDateTime(clock));
        _wentBack = mapping.Count == 2 && _previous.Date == clock.Date && (_wentBack || clock <= _previous);
        _previous = clock;
        var interval = (mapping.Count, repeatedHour) switch
        {
            (0, _) => throw table.Error(
                column,
                $"{Written(clock)} does not exist in {name}, where the clocks went forward then. "
                    + $"If the instrument keeps standard time all year, "
                    + $"set the option --{TableOption.TimeZone.Name} to its offset, such as +02:00."
            ),
            (1, _) or (_, "earlier") => mapping.EarlyInterval,
            (_, "later") => mapping.LateInterval,
            (_, "file-order") => _wentBack ? mapping.LateInterval : mapping.EarlyInterval,
            _ => throw table.Error(
                column,
                $"{Written(clock)} came twice in {name}, where the clocks went back then. "
                    + $"{TableOption.RepeatedHour.Advice}"
            ),
        };

        // Local mean times before standard zones have seconds, which DateTimeOffset cannot hold.
        return new(clock, TimeSpan.FromMinutes(interval.WallOffset.Seconds / 60));
    }

    private static string Written(DateTime clock) =>
        clock.ToString("yyyy-MM-dd HH:mm", System.Globalization.CultureInfo.InvariantCulture);
}
