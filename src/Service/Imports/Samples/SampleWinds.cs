using OccuHealth.Domain.Air;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Tables;
using OccuHealth.Service.Winds;

namespace OccuHealth.Service.Samples;

/// <summary>Reads a row's wind, and brings its speed to breathing height.</summary>
internal sealed class SampleWinds
{
    private readonly TableReader _table;
    private readonly NumberColumn? _speed;
    private readonly NumberColumn? _direction;
    private readonly double? _factor;
    private readonly double _toBreathingHeight = 1;

    public SampleWinds(TableReader table, SampleLayout layout, TableOptions options, Study study)
    {
        _table = table;
        _direction = layout.Find(SampleRole.WindDirection) is { } direction ? table.Numbers(direction) : null;
        if (layout.Find(SampleRole.WindSpeed) is { } speed)
        {
            _speed = table.Numbers(speed);
            _factor = Speed.Dimension.Find(speed.Unit ?? speed.Heading.Split(' ', '_')[^1])?.Factor
                ?? (options[SampleOptions.WindUnit] is { } stated ? Speed.Dimension.Find(stated)?.Factor : null);
            var height = WindOptions.HeightM(options) ?? WindColumns.HeightM(speed);
            _toBreathingHeight = height is { } metres ? WindProfile.ToBreathingHeight(metres, study) : 1;
            table.File.Note(
                height is { } known
                    ? $"Wind speeds measured at {Wording.Number(known)} m are multiplied by "
                        + $"{Wording.Figure(_toBreathingHeight)} for breathing height."
                    : $"Wind speeds are taken as measured at breathing height. "
                        + $"If they were not: {WindOptions.Height.Advice}"
            );
        }
    }

    public double? SpeedMPerS()
    {
        if (_speed is null || NumberText.IsMissing(_table[_speed.Column]))
        {
            return null;
        }

        try
        {
            var speed = (_speed.TryRead() * _factor)
                ?? (
                    _table[_speed.Column].Equals("calm", StringComparison.OrdinalIgnoreCase)
                        ? 0
                        : Quantity<Speed>.Parse(_table[_speed.Column].ToString()).InBase
                );
            return speed is >= 0 and <= 120
                ? speed * _toBreathingHeight
                : throw _table.Error(
                    _speed.Column,
                    "A wind speed must be from 0 to 120 m/s. Leave a missing one empty."
                );
        }
        catch (FormatException error)
        {
            throw _table.Error(_speed.Column, $"{error.Message} {SampleOptions.WindUnit.Advice}");
        }
    }

    public double? DirectionDeg()
    {
        if (_direction is null || _table[_direction.Column] is "VRB" or "calm" or "Calm")
        {
            return null;
        }

        if (
            (_direction.TryRead() ?? WindColumns.CompassPoint(_table[_direction.Column]) ?? _direction.Read())
                is var degrees
            && degrees is null or (>= 0 and <= 360)
        )
        {
            return degrees;
        }

        throw _table.Error(
            _direction.Column,
            "A wind direction must be from 0 to 360 degrees. Leave a missing one empty."
        );
    }
}
