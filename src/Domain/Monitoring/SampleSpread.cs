using MathNet.Numerics.Distributions;
using OccuHealth.Domain.Statistics;

namespace OccuHealth.Domain.Monitoring;

/// <summary>
/// The mean and scatter of one figure of some area samples. A censored result counts with what the lognormal fit
/// expects beyond its limit, never with a substitute.
/// </summary>
internal sealed class SampleSpread
{
    private readonly List<Observation> _values;
    private readonly LognormalFit? _fit;

    private SampleSpread(List<Observation> values, LognormalFit? fit, int days)
    {
        _values = values;
        _fit = fit;
        Days = days;
        Mean = values.Average(Expected);
        LogMean = fit?.Mu ?? values.Average(value => Math.Log(value.Value));
        LogVariance = fit is { Censored: > 0 }
            ? fit.Sigma * fit.Sigma
            : values.Average(value => Math.Pow(Math.Log(value.Value) - LogMean, 2));
    }

    /// <summary>Results of one day share their weather, so an interval counts days and not results.</summary>
    public int Days { get; }

    public double Mean { get; }

    public double LogMean { get; }

    public double LogVariance { get; }

    /// <summary>The standard error of <see cref="LogMean"/>. Null with under three days.</summary>
    public double? LogMeanError => Days < 3 ? null : _fit?.MuStandardError * Math.Sqrt((double)_values.Count / Days);

    /// <summary>
    /// The factor from the mean to each end of its 95 % interval, by Cox's method: the variance of μ + σ²/2.
    /// </summary>
    public double? MeanUncertainty
    {
        get
        {
            if (Days < 3 || _fit is not { } fit)
            {
                return null;
            }

            if (
                Math.Exp(
                    StudentT.InvCDF(0, 1, Days - 1, 0.975)
                        * Math.Sqrt(
                            (
                                (fit.MuStandardError * fit.MuStandardError)
                                + Math.Pow(fit.Sigma * fit.SigmaStandardError, 2)
                                + (2 * fit.Sigma * fit.Covariance)
                            )
                                * _values.Count
                                / Days
                        )
                )
                    is var factor
                && factor < 1e6
            )
            {
                return factor;
            }

            return null;
        }
    }

    /// <returns>Null when no sample has the figure, or censored ones cannot be estimated.</returns>
    public static SampleSpread? Of(IReadOnlyCollection<AreaSample> samples, Func<AreaSample, double?> figure)
    {
        var values = samples
            .Where(sample => figure(sample) is not null)
            .Select(sample => new Observation(figure(sample)!.Value, sample.Entry.Sample.Censoring))
            .ToList();
        var fit = values.Count < 2 ? null : LognormalFit.Of(values);
        return values.Count == 0 || (fit is null && values.Exists(value => value.Censoring is not null))
            ? null
            : new(
                values,
                fit,
                samples.Select(sample => sample.Entry.Sample.Start.UtcTicks / TimeSpan.TicksPerDay).Distinct().Count()
            );
    }

    public double ShareBetween(double low, double high) =>
        _values.Average(value =>
            value.Censoring switch
            {
                null => value.Value >= low && value.Value <= high ? 1 : 0,
                Censoring.Below => Math.Max(0, Below(Math.Min(high, value.Value)) - Below(low))
                    / Math.Max(Below(value.Value), double.Epsilon),
                _ => Math.Max(0, Above(Math.Max(low, value.Value)) - Above(high))
                    / Math.Max(Above(value.Value), double.Epsilon),
            }
        );

    private double Below(double value, double shift = 0) =>
        Normal.CDF(0, 1, ((Math.Log(value) - _fit!.Mu) / _fit.Sigma) - shift);

    private double Above(double value, double shift = 0) =>
        Normal.CDF(0, 1, shift - ((Math.Log(value) - _fit!.Mu) / _fit.Sigma));

    // The mean of a lognormal below L is exp(μ + σ²/2)·Φ(z − σ)/Φ(z), with z = (ln L − μ)/σ; and likewise above it.
    private double Expected(Observation value)
    {
        if (value.Censoring is null)
        {
            return value.Value;
        }

        var part =
            value.Censoring == Censoring.Below
                ? Below(value.Value, _fit!.Sigma) / Below(value.Value)
                : Above(value.Value, _fit!.Sigma) / Above(value.Value);
        return Math.Exp(_fit.Mu + (_fit.Sigma * _fit.Sigma / 2)) * part is var expected && double.IsFinite(expected)
            ? expected
            : value.Value;
    }
}
