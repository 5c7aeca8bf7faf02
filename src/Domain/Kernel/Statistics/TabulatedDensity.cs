namespace OccuHealth.Domain.Statistics;

/// <summary>A smooth density known at even steps, integrated and interpolated by cubics.</summary>
internal sealed class TabulatedDensity
{
    private readonly double[] _heights;
    private readonly double[] _areas;
    private readonly double _step;

    public TabulatedDensity(double from, double to, double[] heights)
    {
        var last = heights.Length - 1;
        From = from;
        To = to;
        _heights = heights;
        _areas = new double[heights.Length];
        _step = (to - from) / last;
        for (var i = 0; i < last; i++)
        {
            var outer = heights[Math.Max(i - 1, 0)] + heights[Math.Min(i + 2, last)];
            _areas[i + 1] = _areas[i] + Math.Max(0, 13 * (heights[i] + heights[i + 1]) - outer) / 24;
        }
    }

    public double From { get; }

    public double To { get; }

    public double Area => _areas[^1] * _step;

    public double Cdf(double x)
    {
        var position = (x - From) / _step;
        if (position <= 0 || position >= _heights.Length - 1)
        {
            return position <= 0 ? 0 : 1;
        }

        var i = (int)position;
        var t = position - i;
        var area =
            _areas[i]
            + t * t * (3 - 2 * t) * (_areas[i + 1] - _areas[i])
            + t * (1 - t) * ((1 - t) * _heights[i] - t * _heights[i + 1]);
        return Math.Clamp(area / _areas[^1], 0, 1);
    }
}
