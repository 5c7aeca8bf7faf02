using OccuHealth.Domain.Calculations;

namespace OccuHealth.Domain.Air;

/// <summary>A slip in the site's units dilutes every leak, so values that few plants have are pointed out.</summary>
internal static class SiteFindings
{
    public static void Note(Calculation calculation, AirFlow? air)
    {
        if (air is null || !calculation.Rules.NotesWeakEstimates)
        {
            return;
        }

        (Figure Figure, double Most, string What, string Unit, string Path)[] inputs =
        [
            (air.WindSpeedMPerS, 10, "mean wind at breathing height", "m/s", "site.wind"),
            (air.LeakHeightM, 30, "leak height", "m", "site.leakHeight"),
            (air.PlotWidthM, 500, "plot width", "m", "site"),
        ];
        foreach (var input in inputs.Where(input => input.Figure.Value > input.Most))
        {
            calculation.AddFinding(
                FindingKind.Concern,
                "dilution-unusual",
                $"A {input.What} of {input.Figure} {input.Unit} is unusual for a process unit, and lowers "
                    + "every concentration. Check the number and its unit.",
                input.Path
            );
        }
    }
}
