using OccuHealth.Domain.Validation;

namespace OccuHealth.Benchmarks;

/// <summary>Prints each result as a row of the table in docs/performance.md.</summary>
internal static class Report
{
    public static bool Missed { get; private set; }

    /// <summary>A result that is the measured amount over its baseline. Seconds are shown in a fitting unit.</summary>
    public static void Ratio(
        string name,
        double measured,
        double baseline,
        string unit = "s",
        double? atMost = null,
        double? atLeast = null
    ) =>
        Row(
            name,
            Amount(measured, unit),
            Amount(baseline, unit),
            $"{Wording.Figure(measured / baseline)} ×",
            Reach(measured / baseline, "×", atMost, atLeast)
        );

    public static void Size(string name, double measured, string unit, double atMost) =>
        Row(name, Amount(measured, unit), "", "", Reach(measured, unit, atMost, null));

    private static string Reach(double value, string unit, double? atMost, double? atLeast)
    {
        var missed = value > atMost || value < atLeast;
        Missed |= missed;
        return (atMost ?? atLeast) is { } bound
            ? FormattableString.Invariant(
                $"{(atMost is null ? "≥" : "≤")} {bound:G3} {unit}{(missed ? ", **missed**" : "")}"
            )
            : "";
    }

    private static string Amount(double value, string unit) =>
        unit == "s" && value < 1 ? $"{Wording.Figure(1000 * value)} ms" : $"{Wording.Figure(value)} {unit}";

    private static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
