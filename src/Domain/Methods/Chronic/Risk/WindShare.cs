using OccuHealth.Domain.Air;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Risk;

public static class WindShare
{
    /// <summary>
    /// The share of the year in which a figure is over a level, given the figure at the mean wind and the level. With
    /// one steady wind it is 0 or 1.
    /// </summary>
    public static Func<double, double, double> Over(Study study)
    {
        var calculation = new Calculation(study);
        var year = new WindYear(calculation, SiteWind.Of(calculation));
        return (atMeanWind, level) => year.ShareOver(atMeanWind, level, "")?.Value ?? (atMeanWind > level ? 1 : 0);
    }
}
