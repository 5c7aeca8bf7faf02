using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Assessments;

/// <summary>A figure's path in words. The unit is the tail of its key.</summary>
public sealed record FigureName(string Subject, string Measure, string Unit)
{
    private static readonly (string Tail, string Unit)[] Units =
    [
        ("MgPerKgDay", "mg/(kg·day)"), ("MgPerKg", "mg/kg"), ("KgPerH", "kg/h"), ("KgPerS", "kg/s"), ("MgPerM3", "mg/m³"), ("KgPerM3", "kg/m³"), ("M3PerS", "m³/s"), ("MPerS", "m/s"), ("M2PerS", "m²/s"), ("KPa", "kPa"), ("Minutes", "min"), ("Ppm", "ppm"), ("M2", "m²"), ("Mm", "mm"), ("Kg", "kg"), ("M", "m"),
    ];

    public string Title => Unit.Length == 0 ? Measure : $"{Measure} ({Unit})";

    public static FigureName Of(string path)
    {
        var (first, last) = (path.IndexOf('.', StringComparison.Ordinal), path.LastIndexOf('.'));
        var key = path[(last + 1)..];
        if (key is "erpg1" or "erpg2" or "erpg3" && last > first && Of(path[..last]) is { Unit.Length: > 0 } levels)
        {
            return levels with { Measure = $"{levels.Measure}, {Spelled(key)}" };
        }

        var (tail, unit) = Units.FirstOrDefault(known => key.EndsWith(known.Tail, StringComparison.Ordinal), (Tail: "", Unit: ""));
        return new(first == last ? path[..Math.Max(first, 0)] : path[(first + 1)..last], string.Join(' ', InputChange.Words([key[..^tail.Length]]).Split(' ').Select(Spelled)), unit);
    }

    public override string ToString() => $"{Subject}: {Title}";

    private static string Spelled(string word) => word is "cei" or "idlh" or "erpg1" or "erpg2" or "erpg3" or "prhi" or "icphi" or "hhi" or "mhi" or "wec" or "oel" or "aiha" or "fioh" ? word.ToUpperInvariant() : word;
}
