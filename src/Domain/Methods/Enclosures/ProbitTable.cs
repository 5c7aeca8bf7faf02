using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Enclosures;

/// <summary>The CCPS constants for death, with C in ppm and t in minutes (Lee 1998, Table 1).</summary>
internal static class ProbitTable
{
    public const string Source = Room.Paper + ", Table 1";

    private static readonly Row[] Rows =
    [
        new("107-02-8", ["acrolein"], -9.931, 2.049, 1),
        new("7664-41-7", ["ammonia"], -35.9, 1.85, 2),
        new("71-43-2", ["benzene"], -109.78, 5.3, 2),
        new("7726-95-6", ["bromine"], -9.04, 0.92, 2),
        new("56-23-5", ["carbon tetrachloride", "tetrachloromethane"], -6.29, 0.408, 2.5),
        new("7782-50-5", ["chlorine"], -8.29, 0.92, 2),
        new("74-90-8", ["hydrogen cyanide"], -29.42, 3.008, 1.43),
        new("7783-06-4", ["hydrogen sulfide", "hydrogen sulphide"], -31.42, 3.008, 1.43),
        new("75-44-5", ["phosgene"], -19.27, 3.686, 1),
        new("7446-09-5", ["sulfur dioxide", "sulphur dioxide"], -15.67, 2.1, 1),
        new("108-88-3", ["toluene"], -6.794, 0.408, 2.5),
    ];

    /// <summary>A CAS number alone decides. Without one the name does, and without that the id.</summary>
    public static Row? Find(string id, Substance substance, MethodRules rules)
    {
        var number = rules.IgnoresCasPadding ? substance.Cas?.TrimStart('0') : substance.Cas;
        var name = (substance.Name ?? id).Trim().Replace('-', ' ').Replace('_', ' ');
        return Array.Find(Rows, row =>
            number is { } cas ? row.Cas == cas : row.Names.Contains(name, StringComparer.OrdinalIgnoreCase)
        );
    }

    internal sealed record Row(string Cas, string[] Names, double A, double B, double N);
}
