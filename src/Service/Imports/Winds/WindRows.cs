using OccuHealth.Domain.Winds;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Winds;

/// <summary>One pass over a weather file's rows.</summary>
internal sealed class WindRows(WindLayout layout, RecordClock clock, double mPerSPerUnit)
{
    /// <summary>Over two centuries, which bounds the memory that a file can take.</summary>
    private const int MostHours = 2_000_000;

    // Stands in for the times of a table that has none.
    private static readonly DateTime FirstHour = new(2001, 1, 1);

    private readonly TableReader _table = layout.Table;
    private readonly NumberColumn _speeds = layout.Table.Numbers(layout.Speed);
    private readonly NumberColumn? _directions = layout.Direction is null
        ? null
        : layout.Table.Numbers(layout.Direction);
    private readonly string? _wanted = layout.Table.File.Options[WindOptions.Station];

    public string? Station { get; private set; }

    public int Readings { get; private set; }

    public WindHour[] Read()
    {
        if (_wanted is not null && layout.Station is null)
        {
            throw new InvalidInputException(
                WindOptions.Station.Name,
                "The file has no column of stations. Leave the option out."
            );
        }

        var means = new HourlyMeans();
        var rows = 0;
        var inLaterTable = false;
        while (_table.Next())
        {
            // Open-Meteo puts its daily figures under the hourly ones, with a header of their own.
            inLaterTable |= !layout.IsPlain && _table.Row[0] is "time" or "location_id";
            var reason =
                inLaterTable ? "in another table"
                : !IsOfStation() ? "another station"
                : Speed() is not { } speed ? "no wind speed, or one flagged as suspect"
                : HourOf(rows) is not { } hour ? "no time"
                : IsMark(speed) || !means.Add(hour, speed * mPerSPerUnit, Direction())
                    ? "a mark for no value, or an impossible speed"
                : null;
            rows++;
            if (reason is not null)
            {
                _table.Skip(reason);
            }
            else if (++Readings > MostHours && means.Count > MostHours)
            {
                throw new InvalidInputException(
                    _table.File.Name,
                    $"The record is longer than the limit of {Wording.Count(MostHours, "hour")}."
                );
            }
        }

        return means.Hours(clock.Shift);
    }

    // In knots, mph or km/h these would pass for a storm.
    private bool IsMark(double speed) => layout.IsPlain && speed is 99 or 99.9 or 99.99;

    private DateTime? HourOf(int row)
    {
        if (layout.Clock is null)
        {
            return FirstHour.AddHours(Math.Min(row, 2 * MostHours));
        }

        if (layout.Clock() is { } time)
        {
            return clock.HourOf(time);
        }

        return null;
    }

    private double? Speed() =>
        _speeds.TryRead()
        ?? (
            !layout.IsPlain || _table[layout.Speed] is "M" ? null
            : _table[layout.Speed].Equals("calm", StringComparison.OrdinalIgnoreCase) ? 0
            : _speeds.Read()
        );

    private double? Direction()
    {
        if (_directions is null)
        {
            return null;
        }

        if (_directions.TryRead() is { } degrees)
        {
            return (degrees == 0 && !layout.ZeroIsNorth ? null : degrees);
        }

        return WindColumns.CompassPoint(_table[_directions.Column]);
    }

    private bool IsOfStation()
    {
        if (layout.Station is not { } column || _table[column].IsEmpty || _table[column].SequenceEqual(Station))
        {
            return true;
        }

        if (
            _wanted is not null
            && !_table[column]
                .TrimStart('0')
                .Equals(_wanted.AsSpan().TrimStart('0'), StringComparison.OrdinalIgnoreCase)
        )
        {
            return false;
        }

        var name = _table[column].ToString();
        Station =
            Station is null || _wanted is not null
                ? name
                : throw _table.Error(
                    column,
                    $"The file holds both {Wording.Quote(Station)} and {Wording.Quote(name)}, "
                        + $"whose winds cannot be averaged. {WindOptions.Station.Advice}"
                );
        return true;
    }
}
