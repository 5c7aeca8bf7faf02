namespace OccuHealth.Domain.Statistics;

/// <summary>Numbers that can be counted between any bounds without visiting them.</summary>
internal class SortedValues
{
    public SortedValues(IEnumerable<double> values)
    {
        Values = [.. values];
        Array.Sort(Values);
    }

    public int Count => Values.Length;

    protected double[] Values { get; }

    public int CountUpTo(double bound) => CountUnder(Math.BitIncrement(bound));

    public int CountUnder(double bound)
    {
        var low = 0;
        var high = Values.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Values[middle] < bound)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}

/// <summary>Limits that unknown results lie below, with the distribution F that those results follow.</summary>
internal sealed class SortedLimits : SortedValues
{
    // Keeps 1/F finite for a limit far out in the tail.
    private const double LeastChance = 1e-290;

    // From each limit upward, the sum of 1/F(limit). It is added from the top, where the terms are smallest.
    private readonly double[] _weights;

    public SortedLimits(IEnumerable<double> limits, Func<double, double> distribution)
        : base(limits)
    {
        _weights = new double[Count + 1];
        for (var index = Count - 1; index >= 0; index--)
        {
            _weights[index] = _weights[index + 1] + (1 / Math.Max(distribution(Values[index]), LeastChance));
        }
    }

    /// <summary>How many of the results are expected between two bounds, given F at each bound.</summary>
    public double Within(double low, double high, double atLow, double atHigh)
    {
        var firstInside = CountUpTo(low);
        var firstBeyond = CountUpTo(high);
        var inside = firstBeyond - firstInside - (atLow * (_weights[firstInside] - _weights[firstBeyond]));
        var beyond = (atHigh - atLow) * _weights[firstBeyond];
        return inside + beyond;
    }
}
