namespace OccuHealth.Domain.Calculations;

/// <summary>Short citations. docs/methods.md has them in full.</summary>
internal static class Sources
{
    public const string FugitiveEmissions = "Hassim, Pérez and Hurme (2010)";
    public const string ExposureRisk = "Hassim and Hurme (2010)";
    public const string OwnRule = "OccuHealth's rule";
}
