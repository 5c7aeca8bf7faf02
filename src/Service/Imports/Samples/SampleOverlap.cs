using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Service.Samples;

/// <summary>
/// Which of a file's samples the project lacks. Each recorded sample, even an excluded one, accounts for one row of the
/// file.
/// </summary>
/// <param name="Fresh">To be recorded, in the file's order.</param>
/// <param name="Known">How many were recorded before.</param>
/// <param name="Conflicts">Samples, by their index in the file, that are recorded with another value.</param>
internal sealed record SampleOverlap(
    IReadOnlyList<Sample> Fresh,
    int Known,
    IReadOnlyList<(int Index, LedgerEntry Recorded)> Conflicts
)
{
    public static SampleOverlap Of(List<Sample> samples, SampleLedger ledger, bool addsConflicts)
    {
        var from = samples.Min(sample => sample.Start.UtcTicks);
        var to = samples.Max(sample => sample.Start.UtcTicks);
        var near = ledger
            .Originals.Where(entry =>
                ledger.AmendmentOf(entry) is not null
                || (entry.Sample.Start.UtcTicks >= from && entry.Sample.Start.UtcTicks <= to)
            )
            .ToArray();
        if (near.Length == 0)
        {
            return new(samples, 0, []);
        }

        var used = new bool[near.Length];
        var matched = new bool[samples.Count];
        var conflicts = new List<(int, LedgerEntry)>();
        void Match(Func<LedgerEntry, Sample?> version, bool byValue)
        {
            // Chains of the unused entries that are alike, so that many equal rows cost no more than different ones.
            var heads = new Dictionary<Sample, int>(new Alike(byValue));
            var next = new int[near.Length];
            for (var index = near.Length - 1; index >= 0; index--)
            {
                if (!used[index] && version(near[index]) is { } sample)
                {
                    next[index] = heads.GetValueOrDefault(sample, -1);
                    heads[sample] = index;
                }
            }

            for (var index = 0; index < samples.Count && heads.Count > 0; index++)
            {
                // Without a date, another value is simply another sample.
                var mayMatch = byValue || samples[index].Timing != SampleTiming.Undated;
                if (mayMatch && !matched[index] && heads.GetValueOrDefault(samples[index], -1) is >= 0 and var found)
                {
                    heads[samples[index]] = next[found];
                    used[found] = true;
                    matched[index] = byValue || !addsConflicts;
                    if (!byValue)
                    {
                        conflicts.Add((index, near[found]));
                    }
                }
            }
        }

        Match(entry => entry.Sample, byValue: true);
        Match(entry => ledger.AmendmentOf(entry)?.Sample, byValue: true);
        var known = matched.Count(was => was);
        Match(entry => entry.Sample, byValue: false);
        return new([.. samples.Where((_, index) => !matched[index])], known, conflicts);
    }

    /// <summary>How many samples repeat an earlier one in every respect.</summary>
    public static int Repeats(IReadOnlyList<Sample> samples) =>
        samples.Count - new HashSet<Sample>(samples, new Alike(byValue: true)).Count;

    private sealed class Alike(bool byValue) : IEqualityComparer<Sample>
    {
        // Without a worker or a point, only the group tells two samples of one shift apart.
        public bool Equals(Sample? x, Sample? y) =>
            (x!.Start, x.End, x.Substance, x.Kind, x.Point, x.Worker)
                == (y!.Start, y.End, y.Substance, y.Kind, y.Point, y.Worker)
            && (x.Timing != SampleTiming.Day || y.Timing != SampleTiming.Day || x.Shift == y.Shift)
            && (x.Worker is not null || x.Point is not null || x.Group == y.Group)
            && (!byValue || (Rounded(x), x.Unit, x.Censoring) == (Rounded(y), y.Unit, y.Censoring));

        public int GetHashCode(Sample sample) =>
            HashCode.Combine(
                sample.Start.UtcTicks,
                sample.Substance,
                sample.Worker ?? sample.Point,
                byValue ? Rounded(sample) : 0
            );

        // Seven figures: 40 ppb and 0.04 ppm may differ in the last bit.
        private static float Rounded(Sample sample) => (float)sample.Value;
    }
}
