using System.Globalization;
using System.Text;

namespace OccuHealth.Domain.Winds;

/// <summary>
/// A record's hours in UTC, whatever format they came in, to look up the wind that blew during a sample.
/// </summary>
/// <param name="hours">In order of time.</param>
public sealed class WindSeries(IReadOnlyList<WindHour> hours)
{
    public const string FileName = "wind-hours.csv";

    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm'Z'";

    public IReadOnlyList<WindHour> Hours => hours;

    /// <summary>Reads what <see cref="ToFile"/> wrote.</summary>
    public static WindSeries FromFile(byte[] content) =>
        new([
            .. Encoding
                .UTF8.GetString(content)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => new WindHour(
                    DateTime.ParseExact(cells[0], TimeFormat, CultureInfo.InvariantCulture),
                    double.Parse(cells[1], CultureInfo.InvariantCulture),
                    cells[2].Length == 0 ? null : double.Parse(cells[2], CultureInfo.InvariantCulture)
                )),
        ]);

    /// <summary>Plain CSV, so that an auditor can read it in a bundle.</summary>
    public byte[] ToFile()
    {
        var text = new StringBuilder("hour beginning,wind speed (m/s),wind direction (deg)\n");
        foreach (var (start, speed, direction) in hours)
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"{start.ToString(TimeFormat, CultureInfo.InvariantCulture)},{speed:0.####},{direction:0.#}\n"
            );
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>
    /// The hours that overlap a period, or the one that holds an instant. Hours with no reading are not among them.
    /// </summary>
    public IEnumerable<WindHour> During(DateTimeOffset start, DateTimeOffset end)
    {
        var first = 0;
        var past = hours.Count;
        while (first < past)
        {
            var middle = (first + past) / 2;
            (first, past) = hours[middle].Start.AddHours(1) <= start.UtcDateTime ? (middle + 1, past) : (first, middle);
        }

        return hours.Skip(first).TakeWhile(hour => hour.Start < end.UtcDateTime || hour.Start <= start.UtcDateTime);
    }
}
