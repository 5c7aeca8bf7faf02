using OccuHealth.Domain.Monitoring;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Statistics;

/// <summary>
/// Blom's plotting positions, extended to non-detects by Michael and Schucany (1986). A result over the range ranks at
/// its bound.
/// </summary>
internal static class ProbabilityPlot
{
    private const int MostPoints = 200;

    public static ValueList<PlotPoint> Of(IReadOnlyList<Observation> observations, LognormalFit fit)
    {
        double[] Sorted(Censoring? kind)
        {
            var values = observations
                .Where(result => result.Censoring == kind)
                .Select(result => result.Value)
                .ToArray();
            Array.Sort(values);
            return values;
        }

        var measured = Sorted(null);
        var below = Sorted(Censoring.Below);
        var above = Sorted(Censoring.Above);
        var rank = fit.N;
        var nextBelow = below.Length - 1;
        var nextAbove = above.Length - 1;
        var probability = (fit.N + 0.625) / (fit.N + 0.25);
        var positions = new double[measured.Length];
        for (var next = measured.Length - 1; next >= 0; rank--)
        {
            var overRange = nextAbove >= 0 && above[nextAbove] >= measured[next];
            if (nextBelow >= 0 && below[nextBelow] > (overRange ? above[nextAbove] : measured[next]))
            {
                nextBelow--;
                continue;
            }

            probability *= (rank - 0.375) / (rank + 0.625);
            if (overRange)
            {
                nextAbove--;
            }
            else
            {
                positions[next--] = probability;
            }
        }

        var count = Math.Min(measured.Length, MostPoints);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(point =>
                {
                    var index = (int)((long)point * (measured.Length - 1) / (count - 1));
                    var score = Gaussian.Quantile(positions[index]);
                    return new PlotPoint(
                        measured[index],
                        positions[index],
                        score,
                        Math.Exp(fit.Mu + score * fit.Sigma)
                    );
                }),
        ];
    }
}
