namespace OccuHealth.Domain.Monitoring;

public static class ShiftAverages
{
    /// <summary>
    /// One substance's results, in one unit, with the parts of each shift joined into its 8-hour average.
    /// </summary>
    /// <returns>The averages, and the samples that are too brief or too long to give one.</returns>
    public static (IReadOnlyList<ShiftAverage> Averages, IReadOnlyList<Sample> Others) Of(
        IEnumerable<Sample> samples,
        double limit
    )
    {
        var entries = samples
            .Select((sample, index) => new LedgerEntry(0, index + 1, sample))
            .ToLookup(entry => entry.Sample.End > entry.Sample.Start);
        var shifts = Shift.Form(entries[true], sample => sample.Value).ToLookup(shift => shift.WhyNotUsed is null);
        var others = entries[false].Concat(shifts[false].SelectMany(shift => shift.Entries));
        return ([.. shifts[true].Select(shift => Of(shift, limit))], [.. others.Select(entry => entry.Sample)]);
    }

    internal static ShiftAverage Of(Shift shift, double? limit)
    {
        var first = shift.Entries[0];
        var least = shift.Least;
        var isInterval = shift.Entries.Any(entry => entry.Sample.AtLeast is not null);
        return new(
            first.Sample.Worker,
            shift.Start,
            shift.Hours,
            shift.SampledHours,
            shift.Most ?? least,
            isInterval && shift.Most is not null && !(least > limit)
                ? Censoring.Below
                : CensoringOf(least, shift.Most, limit),
            least > 0 && least < shift.Most ? least : null,
            [.. shift.Entries.Select(entry => entry.Id)]
        )
        {
            Timing = first.Sample.Timing,
            Key = Shift.KeyOf(first),
            IsInterval = isInterval,
        };
    }

    /// <summary>
    /// A mostly measured figure takes its upper bound, unless that alone would put it over the limit.
    /// </summary>
    internal static Censoring? CensoringOf(double least, double? most, double? limit)
    {
        if (most is null)
        {
            return Censoring.Above;
        }

        return least > limit || (least >= most / 2 && !(most > limit)) ? null : Censoring.Below;
    }
}
