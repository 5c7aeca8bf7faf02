using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Monitoring;

/// <summary>
/// One worker's samples of one substance in one shift, and their 8-hour average. Concentrations are in the unit that it
/// was formed in.
/// </summary>
internal sealed class Shift
{
    public const double ReferenceHours = 8;

    // Our thresholds: a rest that ends a shift, the longest shift, and the least share of one that must be sampled (2
    // hours of 8).
    private const double RestHours = 6;
    private const double MostHours = 16;
    private const double LeastCoverage = 0.25;

    // Two results this long are not parts of one shift.
    private const double WholeShiftHours = 7;

    private readonly double _leastDose;
    private readonly double _mostDose;

    private Shift(List<LedgerEntry> entries, Func<Sample, double> value)
    {
        Entries = entries;
        if (entries.Count > 1 && entries[0].Sample.Timing is not null)
        {
            entries = OneAfterAnother(entries);
        }

        Hours = Math.Max(ReferenceHours, (entries.Max(entry => entry.Sample.End) - Start).TotalHours);
        var times = entries
            .SelectMany(entry => new[] { entry.Sample.Start, entry.Sample.End })
            .Distinct()
            .Order()
            .ToList();
        var running = new List<Sample>();
        var next = 0;
        var sampled = TimeSpan.Zero;
        foreach (var (from, to) in times.Zip(times.Skip(1)))
        {
            while (next < entries.Count && entries[next].Sample.Start <= from)
            {
                running.Add(entries[next++].Sample);
            }

            running.RemoveAll(sample => sample.End <= from);
            if (running.Count > 0)
            {
                // A longer sample already holds what a shorter one inside it caught. Equally long ones are duplicates.
                var longest = running.Max(sample => sample.End - sample.Start);
                var counted = running.FindAll(sample => sample.End - sample.Start == longest);
                sampled += to - from;
                _leastDose +=
                    (to - from).TotalHours
                    * counted.Average(sample =>
                        sample.Censoring == Censoring.Below
                            ? value(sample) * (sample.AtLeast ?? 0) / sample.Value
                            : value(sample)
                    );
                _mostDose +=
                    (to - from).TotalHours
                    * counted.Average(sample =>
                        sample.Censoring == Censoring.Above ? double.PositiveInfinity : value(sample)
                    );
            }
        }

        SampledHours = sampled.TotalHours;
    }

    public IReadOnlyList<LedgerEntry> Entries { get; }

    public DateTimeOffset Start => Entries[0].Sample.Start;

    /// <summary>From the first sample's start to the last one's end, and at least 8.</summary>
    public double Hours { get; }

    public double SampledHours { get; }

    /// <summary>The average with non-detects as nothing.</summary>
    public double Least => Average(_leastDose);

    /// <summary>The average with non-detects at their limit. Null if a part is over its range.</summary>
    public double? Most => double.IsFinite(_mostDose) ? Average(_mostDose) : null;

    /// <summary>What the 8-hour average is at least, even if the unsampled time was clean.</summary>
    public double Proven => Hours > MostHours ? _leastDose / Hours : _leastDose / ReferenceHours;

    public string? WhyNotUsed
    {
        get
        {
            if (Hours > MostHours)
            {
                return "sampling spans more than 16 hours, so it is not one shift";
            }

            if (SampledHours < LeastCoverage * Hours)
            {
                return "less than a quarter of the shift was sampled";
            }

            return null;
        }
    }

    /// <summary>
    /// Shifts follow the rests between samples, not the calendar, so a night shift is one. A sample without a worker
    /// stands alone.
    /// </summary>
    public static IEnumerable<Shift> Form(IEnumerable<LedgerEntry> entries, Func<Sample, double> value) =>
        entries
            .GroupBy(entry => entry.Sample.Timing is null)
            .SelectMany(same => same.Key ? ByRests(same, value) : ByDays(same, value));

    /// <summary>What tells which samples without times belong together, or null where nothing does.</summary>
    public static (string? Worker, DateTime Day, string? Label, int Revision)? KeyOf(LedgerEntry entry) =>
        entry.Sample switch
        {
            // A label such as "day 1" means something only within its own file.
            { Timing: SampleTiming.Undated, Shift: not null } sample => (
                sample.Worker,
                default,
                sample.Shift,
                entry.Revision
            ),
            { Timing: SampleTiming.Day } sample when (sample.Worker ?? sample.Shift) is not null => (
                sample.Worker,
                sample.Start.Date,
                sample.Shift,
                0
            ),
            _ => null,
        };

    private static IEnumerable<Shift> ByDays(IEnumerable<LedgerEntry> entries, Func<Sample, double> value)
    {
        foreach (var day in entries.GroupBy(KeyOf))
        {
            var parts = new List<LedgerEntry>();
            var hasWhole = false;
            foreach (var entry in day)
            {
                var isWhole = (entry.Sample.End - entry.Sample.Start).TotalHours >= WholeShiftHours;
                if (day.Key is null || (isWhole && hasWhole))
                {
                    yield return new([entry], value);
                    continue;
                }

                parts.Add(entry);
                hasWhole |= isWhole;
            }

            if (parts.Count > 0)
            {
                yield return new(parts, value);
            }
        }
    }

    /// <summary>
    /// Parts without times are consecutive. These times serve the average alone, and are never shown.
    /// </summary>
    private static List<LedgerEntry> OneAfterAnother(List<LedgerEntry> parts)
    {
        var next = parts[0].Sample.Start;
        return parts.ConvertAll(part =>
        {
            var start = next;
            next += part.Sample.End - part.Sample.Start;
            return part with { Sample = part.Sample with { Start = start, End = next } };
        });
    }

    private static IEnumerable<Shift> ByRests(IEnumerable<LedgerEntry> entries, Func<Sample, double> value)
    {
        foreach (var worker in entries.GroupBy(entry => entry.Sample.Worker))
        {
            var parts = new List<LedgerEntry>();
            var end = DateTimeOffset.MinValue;
            foreach (var entry in worker.OrderBy(entry => entry.Sample.Start))
            {
                if (
                    parts.Count > 0
                    && (string.IsNullOrEmpty(worker.Key) || (entry.Sample.Start - end).TotalHours >= RestHours)
                )
                {
                    yield return new(parts, value);
                    parts = [];
                }

                parts.Add(entry);
                end = entry.Sample.End > end ? entry.Sample.End : end;
            }

            yield return new(parts, value);
        }
    }

    // E = C·t / 8 h (EN 689:2018, Annex G), with C the time-weighted mean of the sampled time and t the shift's length.
    // Rounded to 12 figures, so that a result at the limit is not pushed over it by binary arithmetic.
    private double Average(double dose) => Rounding.ToSignificant(dose / SampledHours * (Hours / ReferenceHours), 12);
}
