namespace OccuHealth.Domain.Monitoring;

/// <summary>
/// How a prediction agrees with samples, each at its own wind: the measures of Chang and Hanna (2004), but with the
/// prediction over the measurement throughout, so that above 1 always means too high.
/// </summary>
/// <param name="GeometricBias">exp(mean of ln(predicted/measured)).</param>
/// <param name="GeometricVariance">exp(mean of ln²(predicted/measured)). Absent when too large to hold.</param>
/// <param name="ShareWithinFactorOfTwo">Of the samples, from 0 to 1.</param>
public sealed record Agreement(double GeometricBias, double? GeometricVariance, double ShareWithinFactorOfTwo)
{
    // At a sample's wind, predicted over measured concentration equals predicted over implied emission.
    internal static Agreement? Of(double? emissionKgPerH, SampleSpread? implied)
    {
        if (emissionKgPerH is not ({ } emission and > 0) || implied is null)
        {
            return null;
        }

        var bias = Math.Log(emission) - implied.LogMean;
        return new(
            Math.Exp(bias),
            Math.Exp((bias * bias) + implied.LogVariance) is var variance && double.IsFinite(variance)
                ? variance
                : null,
            implied.ShareBetween(emission / 2, emission * 2)
        );
    }
}

/// <summary>
/// The mean emission that would give the samples, with its 95 % interval where there are three days of them.
/// </summary>
public sealed record ImpliedEmission(double RateKgPerH, double? LowKgPerH, double? HighKgPerH)
{
    internal static ImpliedEmission? Of(SampleSpread? implied) =>
        implied is null
            ? null
            : new(implied.Mean, implied.Mean / implied.MeanUncertainty, implied.Mean * implied.MeanUncertainty);
}
