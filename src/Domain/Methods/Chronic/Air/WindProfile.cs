using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Air;

public static class WindProfile
{
    /// <summary>What a speed measured at a height is multiplied by: (1.5 m / z₀)^γ (Hassim and Hurme 2010).</summary>
    public static double ToBreathingHeight(double heightM, Study study) =>
        Math.Pow(SiteWind.BreathingHeightM / heightM, study.Site.Wind?.Friction ?? SiteWind.Friction.Value);
}
