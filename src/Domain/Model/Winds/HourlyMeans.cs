using System.Runtime.InteropServices;

namespace OccuHealth.Domain.Winds;

/// <param name="Start">When the hour begins.</param>
/// <param name="SpeedMPerS">The mean speed at the measured height.</param>
/// <param name="DirectionDeg">
/// Where the wind came from, clockwise from north; absent when calm, variable or not recorded.
/// </param>
public readonly record struct WindHour(DateTime Start, double SpeedMPerS, double? DirectionDeg);

/// <summary>
/// Averages readings, in any order, to one value an hour. Its memory follows the hours, not the readings.
/// </summary>
public sealed class HourlyMeans
{
    /// <summary>
    /// No station has measured such a mean wind, so a higher figure is a fault or a mark for a missing value.
    /// </summary>
    public const double FastestMPerS = 80;

    // Opposite winds that leave less than this share of their speed have no mean direction.
    private const double LeastSteadiness = 0.05;

    // Nearly every record gives whole degrees.
    private static readonly (double Sin, double Cos)[] WholeDegrees =
    [
        .. Enumerable.Range(0, 361).Select(degrees => double.SinCosPi(degrees / 180.0)),
    ];

    private readonly Dictionary<DateTime, int> _places = [];
    private readonly List<Sums> _hours = [];
    private int _current;

    public int Count => _hours.Count;

    /// <returns>False for an impossible speed, which is not counted.</returns>
    public bool Add(DateTime hour, double speedMPerS, double? directionDeg)
    {
        if (speedMPerS is not (>= 0 and <= FastestMPerS))
        {
            return false;
        }

        ref var sums = ref SumsOf(hour);
        sums.Readings++;
        sums.Speed += speedMPerS;
        if (directionDeg is >= 0 and <= 360 and var degrees)
        {
            var (sin, cos) = double.IsInteger(degrees) ? WholeDegrees[(int)degrees] : double.SinCosPi(degrees / 180);
            sums.East += speedMPerS * sin;
            sums.North += speedMPerS * cos;
        }

        return true;
    }

    /// <summary>
    /// The plain mean of each hour's speeds, and the direction of the sum of its wind vectors, in order of time.
    /// </summary>
    /// <param name="shift">Added to every hour.</param>
    public WindHour[] Hours(TimeSpan shift = default)
    {
        var hours = _hours
            .Select(sums => new WindHour(sums.Start + shift, sums.Speed / sums.Readings, Direction(sums)))
            .ToArray();
        if (
            Enumerable.Range(1, Math.Max(0, hours.Length - 1)).Any(index => hours[index].Start < hours[index - 1].Start)
        )
        {
            Array.Sort(hours, (a, b) => a.Start.CompareTo(b.Start));
        }

        return hours;
    }

    private static double? Direction(Sums sums) =>
        double.Hypot(sums.East, sums.North) > LeastSteadiness * sums.Speed
            ? Math.Round(double.RadiansToDegrees(Math.Atan2(sums.East, sums.North)) + 360, 6) % 360
            : null;

    private ref Sums SumsOf(DateTime hour)
    {
        if (_hours.Count == 0 || _hours[_current].Start != hour)
        {
            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(_places, hour, out var known);
            if (!known)
            {
                place = _hours.Count;
                _hours.Add(new() { Start = hour });
            }

            _current = place;
        }

        return ref CollectionsMarshal.AsSpan(_hours)[_current];
    }

    private struct Sums
    {
        public DateTime Start;
        public int Readings;
        public double Speed;
        public double East;
        public double North;
    }
}
