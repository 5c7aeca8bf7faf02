using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;

namespace OccuHealth.Domain.Risk;

/// <summary>All substances with a limit together, their effects taken as additive.</summary>
public sealed record MixtureRisk
{
    [Headline]
    public required Figure HazardQuotient { get; init; }

    /// <summary>The wind below which the mixture is over its limit.</summary>
    [Headline]
    public required Figure CriticalWindSpeedMPerS { get; init; }

    internal static MixtureRisk? Of(Calculation calculation, IEnumerable<SubstanceRisk> substances, AirFlow? air)
    {
        var quotients = substances.Select(risk => risk.HazardQuotient).OfType<Figure>().ToList();
        if (air is null || quotients.Count == 0)
        {
            return null;
        }

        var quotient = Figure.Sum(quotients).Named("HQ", "", "hazard quotient of the mixture", Sources.ExposureRisk);
        if (quotient.Value > SubstanceRisk.Benchmark && quotients.Count > 1)
        {
            calculation.Find(FindingKind.Concern, "mixture-over-limit", $"The mixture is at {quotient} times its limit.");
        }

        return new()
        {
            HazardQuotient = quotient,

            // vc = Σ(m/EL) / (h·d) (Hassim and Hurme 2010), which is HQ·v.
            CriticalWindSpeedMPerS = (quotient * air.WindSpeedMPerS).Named("vc", "m/s", "critical wind speed", Sources.ExposureRisk),
        };
    }
}
