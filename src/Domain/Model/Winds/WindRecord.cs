using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Winds;

/// <summary>What a study keeps of the weather file that its wind was fitted to.</summary>
public sealed record WindRecord
{
    [Field("The name of the weather file.")]
    public required string File { get; init; }

    [Field("The file's SHA-256, by which the project keeps it.")]
    public required string Sha256 { get; init; }

    [Field("The format that the file was read as.")]
    public required string Format { get; init; }

    [Field("The column that held the speed.")]
    public string? Column { get; init; }

    [Field("The station, where the file names it.")]
    public string? Station { get; init; }

    [Field("The start of the first hour; absent for a typical year or a table with no times.")]
    public DateTimeOffset? From { get; init; }

    [Field("The end of the last hour.")]
    public DateTimeOffset? To { get; init; }

    [Field("How many hours have a speed.")]
    public required int Hours { get; init; }

    [Field("How many of the calendar's days have a speed, in any year.", Max = 366)]
    public required int DaysOfYear { get; init; }

    [Field("How the distribution was fitted.")]
    public required FitMethod Method { get; init; }

    [Field("The distribution as it was fitted, at the measured height.")]
    public required WeibullWind Weibull { get; init; }

    [Field("The share of the hours that had no wind.", Min = 0, Max = 1)]
    public required double CalmFraction { get; init; }

    [Field("The mean of the hours, at the measured height.")]
    public required Quantity<Speed> MeanSpeed { get; init; }

    [Field(
        "The largest difference between the fitted and the recorded share of hours below any speed.",
        Min = 0,
        Max = 1
    )]
    public required double LargestGap { get; init; }

    [Field("The hours with a wind above 0 and under 1 m/s, from 1 to under 2 m/s, and so on.", Min = 0)]
    public ValueList<int>? Histogram { get; init; }

    [Field("The hours with the wind from each of twelve sectors, clockwise from the one centred on north.", Min = 0)]
    public ValueList<int>? Rose { get; init; }

    /// <summary>Whether a wind is still the one that was fitted, and has not been edited since.</summary>
    public bool IsSourceOf(Wind wind) =>
        wind.Weibull is { } used
        && Same(used.Shape, Weibull.Shape)
        && Same(used.Scale.InBase, Weibull.Scale.InBase)
        && Same(wind.CalmFraction ?? 0, CalmFraction);

    public string Citation() =>
        $"{File} (SHA-256 {Sha256[..Math.Min(12, Sha256.Length)]}), "
        + $"{Wording.Count(Hours, "hour")} fitted by {Method.Name().Replace('-', ' ')}";

    private static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(b);
}
