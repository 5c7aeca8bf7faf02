using System.Globalization;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Winds;

/// <summary>Recognises a weather file by its header, and knows each publisher's conventions.</summary>
internal static class WindFormats
{
    // The first that fits wins, so the plain table comes last.
    private static readonly (
        Func<RawRow, bool> IsHeader,
        Func<TableReader, IReadOnlyList<RawRow>, WindLayout> Layout
    )[] Known =
    [
        (row => row.Has("MESS_DATUM"), (table, _) => Dwd(table)),
        (row => row.Has("STN") && row.Has("YYYYMMDD"), (table, _) => Knmi(table)),
        (row => row.Has("valid") && row.Has("station"), Iowa),
        (row => row.Has("HourlyWindSpeed") && row.Has("DATE"), (table, _) => Lcd(table)),
        (row => row.Has("Wspd") && row.Has("ETR", "Wspd source"), (table, _) => Tmy3(table)),
        (
            row =>
                row.Has(WindClocks.Year)
                && row.Has("Aikavyöhyke", "Havaintoasema", "Observation station", "Time zone")
                && row.Has("kk", "kuukausi", "m", "Observation station"),
            Fmi
        ),
        (row => row.Has("time") && row.Cells.Any(IsOpenMeteoWind), OpenMeteo),
        (
            row => row.Cells.Any(cell => cell.Length < 60 && WindColumns.IsSpeed(new(0, cell))),
            (table, _) => Plain(table)
        ),
    ];

    public static WindLayout? Recognise(TableFile file)
    {
        if (
            file.Sheets.Count > 0
            && file.Sheets[0].Top(20) is var top
            && top.Any(row => row[0].Equals("LOCATION", StringComparison.OrdinalIgnoreCase))
            && top.FirstOrDefault(row => row[0].Equals("DATA PERIODS", StringComparison.OrdinalIgnoreCase))
                is { } periods
        )
        {
            return Epw(
                file.Under(
                    file.Sheets[0],
                    periods with
                    {
                        Cells =
                        [
                            .. Enumerable.Range(1, 40).Select(field => field == 22 ? "Wind Speed" : $"field {field}"),
                        ],
                    }
                )
            );
        }

        // A title such as "Wind speeds" fills one cell, so a header of one cell is the last resort.
        var chosen = file.Options[WindOptions.Column];
        bool IsHeader(RawRow row) =>
            Array.Exists(Known, format => format.IsHeader(row)) || (chosen is not null && row.Has(chosen));
        bool NamesTime(RawRow row) => row.Has("time", "date", "datetime", "timestamp", "year");
        var table = file.Find(row =>
            row.Cells.Count > 1
            && IsHeader(row)
            && (NamesTime(row) || Known.SkipLast(1).Any(format => format.IsHeader(row)))
        )
            ?? file.Find(row => row.Cells.Count > 1 && IsHeader(row))
            ?? file.Find(row => IsHeader(row) && new Column(0, row[0]).Unit is not null)
            ?? file.Find(IsHeader)
            ?? (chosen is null ? null : file.Find(NamesTime));
        if (table is null)
        {
            return null;
        }

        try
        {
            var header = new RawRow(0, [.. table.Columns.Select(column => column.Heading)]);
            return Known
                .FirstOrDefault(format => format.IsHeader(header), Known[^1])
                .Layout(table, table.Row.Sheet.Top(30));
        }
        catch (InvalidInputException)
        {
            table.Dispose();
            throw;
        }
    }

    private static WindLayout Dwd(TableReader table)
    {
        var times = table.Times(table.Find(["MESS_DATUM"])!);
        var tenMinutes = table.Find(["FF_10"]) is not null;

        // Ten-minute records are in Central European Time until 2000.
        WrittenTime? Clock()
        {
            if (times.Read() is not { } time)
            {
                return null;
            }

            if (tenMinutes && time.Clock.Year < 2000)
            {
                return time with { Offset = TimeSpan.FromHours(1) };
            }

            return time;
        }
        return new(
            tenMinutes ? "DWD ten-minute" : "DWD hourly",
            table,
            WindColumns.Speed(table, "FF_10", "F", "FF", "WINDGESCHWINDIGKEIT"),
            table.Find(["DD_10", "D", "DD", "WINDRICHTUNG"])
        )
        {
            Clock = Clock,
            Unit = "m/s",
            Zone = "UTC",
            EndsHour = table.Find(["F", "WINDGESCHWINDIGKEIT"]) is not null,
            Station = table.Find(["STATIONS_ID"]),
        };
    }

    private static WindLayout Knmi(TableReader table) =>
        new("KNMI", table, WindColumns.Speed(table, "FH", "FF"), table.Find(["DD"]))
        {
            Clock = table.Times(table.Find(["YYYYMMDD"])!, table.Find(["HH", "H"])).Read,
            Unit = "0.1 m/s",
            Zone = "UTC",
            EndsHour = true,
            Station = table.Find(["STN"]),
        };

    private static WindLayout Iowa(TableReader table, IReadOnlyList<RawRow> top)
    {
        var speed = WindColumns.Speed(table, "sknt", "sped");
        var valid = table.Find(["valid"])!;
        var zone = top.FirstOrDefault(row =>
            row[0].StartsWith("#DEBUG: Time Zone", StringComparison.OrdinalIgnoreCase)
        );
        return new("Iowa ASOS", table, speed, table.Find(["drct"]))
        {
            Clock = table.Times(valid).Read,
            Unit =
                speed.Is("sknt") ? "kn"
                : speed.Is("sped") ? "mph"
                : null,
            Zone = zone is null ? WindClocks.ZoneIn(valid) : string.Join(' ', zone.Cells).Split("->")[^1].Trim(),
            Metar = table.Find(["metar"]),
            Station = table.Find(["station"]),
        };
    }

    private static WindLayout Lcd(TableReader table) =>
        new("NOAA LCD", table, WindColumns.Speed(table, "HourlyWindSpeed"), table.Find(["HourlyWindDirection"]))
        {
            Clock = table.Times(table.Find(["DATE"])!).Read,
            UnitHint =
                "NOAA's Local Climatological Data are in mph in version 1, "
                + "and in m/s in version 2 unless ordered in standard units. ",
            Metar = table.Find(["REM"]),
            Station = table.Find(["STATION"]),
        };

    private static WindLayout Tmy3(TableReader table) =>
        new("TMY3", table, WindColumns.Speed(table, "Wspd"), table.Find(["Wdir"]))
        {
            Clock = WindClocks.Find(table).Clock,
            Unit = "m/s",
            EndsHour = true,
            IsTypicalYear = true,
        };

    // The fields have no headings, and nothing in the file says whether its year is a real one.
    private static WindLayout Epw(TableReader table)
    {
        var fields = table.Columns;
        return new("EPW", table, fields[21], fields[20])
        {
            Clock = WindClocks.InParts(table, fields[0], fields[1], fields[2], fields[3]),
            Unit = "m/s",
            EndsHour = true,
            IsTypicalYear = true,
            ZeroIsNorth = true,
        };
    }

    private static WindLayout Fmi(TableReader table, IReadOnlyList<RawRow> top)
    {
        var speed = WindColumns.SpeedByName(table);
        var (clock, time) = WindClocks.Find(table);
        var isUtc = table.Find(["Aikavyöhyke", "Time zone"]) is { } zone
            ? top.Any(row => row[zone.Index] == "UTC")
            : WindClocks.ZoneIn(time) is not null;
        return new("FMI", table, speed, WindColumns.DirectionFor(table, speed))
        {
            Clock = clock,
            Unit = "m/s",
            Zone = isUtc ? "UTC" : "Europe/Helsinki",
            EndsHour = table.Columns.Any(column =>
                column.Name.Contains("keskiarvo", StringComparison.OrdinalIgnoreCase)
                || column.Name.StartsWith("Average", StringComparison.OrdinalIgnoreCase)
            ),
            Station = table.Find(["Havaintoasema", "Observation station"]),
        };
    }

    private static bool IsOpenMeteoWind(string heading) =>
        Column.KeyOf(heading) is var key
        && key.StartsWith("windspeed", StringComparison.Ordinal)
        && heading.Contains('_', StringComparison.Ordinal)
        && WindColumns.HeightM(new(0, heading)) is not null;

    private static WindLayout OpenMeteo(TableReader table, IReadOnlyList<RawRow> top)
    {
        // The lowest level is the nearest to breathing height.
        var speeds = table.Columns.Where(WindColumns.IsSpeed).ToList();
        var lowest = speeds.FindAll(column => WindColumns.HeightM(column) == speeds.Min(WindColumns.HeightM));
        var speed = lowest is [var only] ? WindColumns.Speed(table, only.Heading) : WindColumns.SpeedByName(table);
        if (speeds.Count > 1)
        {
            table.File.Note(
                $"Of {speeds.Count} columns of wind speed, {speed} was read; "
                    + $"--{WindOptions.Column.Name} chooses another."
            );
        }

        // Every time has the one offset that the preamble gives, summer and winter.
        var offsets = top.SkipWhile(row => !row.Has("utc_offset_seconds"))
            .TakeWhile(row => row.Cells.Count > 0 && !row.Has("time"))
            .ToList();
        var stated = offsets
            .Skip(1)
            .Select(row =>
                row[offsets[0].Cells.TakeWhile(cell => !new Column(0, cell).Is("utc_offset_seconds")).Count()]
            )
            .Distinct()
            .ToList();
        var time = table.Find(["time"])!;
        var isUnix = top.Any(row =>
            row.Cells.Take(2)
                .Any(cell =>
                    cell.Length is 9 or 10
                    && cell.All(char.IsAsciiDigit)
                    && !cell.StartsWith("20", StringComparison.Ordinal)
                )
        );
        var seconds = table.Numbers(time);
        return new("Open-Meteo", table, speed, WindColumns.DirectionFor(table, speed))
        {
            Clock = isUnix
                ? () =>
                    seconds.Read() is >= -4e9 and <= 7e9 and var unix
                        ? new WrittenTime(DateTime.UnixEpoch.AddSeconds(unix), TimeSpan.Zero)
                        : null
                : table.Times(time).Read,
            UnitHint = "Open-Meteo gives km/h unless asked for another. ",
            Zone =
                stated is [var text] && int.TryParse(text, CultureInfo.InvariantCulture, out var offset)
                    ? FormattableString.Invariant($"{(offset < 0 ? '-' : '+')}{TimeSpan.FromSeconds(offset):hh\\:mm}")
                    : WindClocks.ZoneIn(time),
            Station = table.Find(["location_id"]),
            ZeroIsNorth = true,
        };
    }

    private static WindLayout Plain(TableReader table)
    {
        var speed = WindColumns.SpeedByName(table);
        var (clock, time) = WindClocks.Find(table);
        return new("plain table", table, speed, WindColumns.DirectionFor(table, speed))
        {
            Clock = clock,
            Zone = WindClocks.ZoneIn(time),
            StandardHeightM = null,
            Station = table.Columns.FirstOrDefault(column =>
                column.Is("station", "station id", "station name", "site")
            ),
            ZeroIsNorth = true,
            IsPlain = true,
        };
    }
}
