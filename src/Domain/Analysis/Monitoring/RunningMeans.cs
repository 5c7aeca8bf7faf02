using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Monitoring;

/// <summary>Joins a logger's brief readings into their highest mean over any 15 minutes.</summary>
internal static class RunningMeans
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(15);

    /// <returns>The entries, with each run of readings that settles the limit replaced by one 15-minute
    /// result.</returns>
    public static List<LedgerEntry> Join(
        IReadOnlyList<LedgerEntry> entries,
        Func<Sample, double?> value,
        double limit,
        string unit
    )
    {
        bool IsReading(Sample sample) =>
            sample.Timing is null
            && sample.End > sample.Start
            && sample.End - sample.Start < Window
            && value(sample) is not null;

        var joined = entries.Where(entry => !IsReading(entry.Sample)).ToList();
        foreach (
            var run in entries
                .Where(entry => IsReading(entry.Sample))
                .GroupBy(entry => (entry.Sample.Worker, entry.Sample.Point))
                .SelectMany(Runs)
        )
        {
            // Gaps and non-detects count as nothing to prove an exceedance. To show compliance there must be no gap.
            var least = Highest(run, sample => sample.Censoring == Censoring.Below ? 0 : value(sample)!.Value);
            var most = Highest(run, sample => value(sample)!.Value);
            var sampled = TimeSpan.FromTicks(run.Sum(entry => (entry.Sample.End - entry.Sample.Start).Ticks));
            var isWhole =
                sampled >= Window
                && sampled == run[^1].Sample.End - run[0].Sample.Start
                && run.TrueForAll(entry => entry.Sample.Censoring != Censoring.Above);
            if (run.Count > 1 && (least.Mean > limit || (isWhole && most.Mean <= limit)))
            {
                var (mean, at) = least.Mean > limit ? least : most;
                joined.Add(
                    at with
                    {
                        Sample = at.Sample with
                        {
                            Value = mean,
                            Unit = unit,
                            Censoring = null,
                            End = at.Sample.Start + Window,
                        },
                    }
                );
            }
            else
            {
                joined.AddRange(run);
            }
        }

        return joined;
    }

    private static IEnumerable<List<LedgerEntry>> Runs(IEnumerable<LedgerEntry> readings)
    {
        var run = new List<LedgerEntry>();
        foreach (var reading in readings.OrderBy(entry => entry.Sample.Start))
        {
            if (
                run.Count > 0
                && reading.Sample.Start - run[^1].Sample.End is var gap
                && (gap < TimeSpan.Zero || gap >= Window)
            )
            {
                yield return run;
                run = [];
            }

            run.Add(reading);
        }

        yield return run;
    }

    /// <summary>The highest mean is that of a window which begins or ends where a reading does.</summary>
    private static (double Mean, LedgerEntry At) Highest(List<LedgerEntry> run, Func<Sample, double> value)
    {
        var starts = run.ConvertAll(entry => entry.Sample.Start);
        var doses = new double[run.Count + 1];
        for (var index = 0; index < run.Count; index++)
        {
            var sample = run[index].Sample;
            doses[index + 1] = doses[index] + (value(sample) * (sample.End - sample.Start).TotalMinutes);
        }

        double DoseUntil(DateTimeOffset time)
        {
            var found = starts.BinarySearch(time);
            var index = found < 0 ? ~found - 1 : found;
            if (index < 0)
            {
                return 0;
            }

            var sample = run[index].Sample;
            return time >= sample.End
                ? doses[index + 1]
                : doses[index] + (value(sample) * (time - sample.Start).TotalMinutes);
        }

        double MeanFrom(DateTimeOffset start) => (DoseUntil(start + Window) - DoseUntil(start)) / Window.TotalMinutes;

        var (mean, at) = run.Select(entry =>
                (Mean: Math.Max(MeanFrom(entry.Sample.Start), MeanFrom(entry.Sample.End - Window)), At: entry)
            )
            .MaxBy(each => each.Mean);
        return (Rounding.ToSignificant(mean, 9), at);
    }
}
