using System.Globalization;
using MathNet.Numerics.Distributions;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Monitoring;

public enum PeriodLength
{
    Week,
    Month,
    Quarter,
    Year,
}

/// <summary>The samples of one point or period, against the current design.</summary>
public sealed record SampleGroup(
    string Id,
    DateTimeOffset From,
    DateTimeOffset To,
    int Used,
    double? MeasuredMgPerM3,
    ImpliedEmission? ImpliedEmission
)
{
    // Our rules. Both need 99 % confidence, and a difference large enough to matter.
    private const double PredictionFactor = 2;
    private const double PastFactor = 1.5;

    /// <summary>The current design's emission over the implied one.</summary>
    public double? Ratio { get; init; }

    /// <summary>By stage.</summary>
    public Map<Agreement> Stages { get; init; } = Map<Agreement>.Empty;

    public IReadOnlyList<Departure> Flags { get; init; } = [];

    internal static List<SampleGroup> ByPoint(IEnumerable<AreaSample> samples, Map<double> stages, double? current) =>
        [
            .. samples
                .GroupBy(sample => sample.Entry.Sample.Point ?? "(no point)")
                .OrderBy(point => point.Key, StringComparer.Ordinal)
                .Select(point => Of(point.Key, [.. point], stages, current).Group),
        ];

    /// <summary>
    /// A period that departs from the past does not join it, so a leak stays flagged for as long as it lasts.
    /// </summary>
    internal static List<SampleGroup> ByPeriod(
        IEnumerable<AreaSample> samples,
        PeriodLength length,
        Map<double> stages,
        double? current
    )
    {
        var periods = new List<SampleGroup>();
        var past = new List<SampleSpread>();
        foreach (
            var period in samples
                .GroupBy(sample => StartOf(sample.Entry.Sample.Start.UtcDateTime, length))
                .OrderBy(period => period.Key)
        )
        {
            var (group, implied) = Of(NameOf(period.Key, length), [.. period], stages, current);
            var fromPast = implied is null ? null : FromPast(implied, past);
            periods.Add(
                group with
                {
                    Flags = [.. new[] { FromPrediction(implied, current), fromPast }.OfType<Departure>()],
                }
            );
            if (implied?.LogMeanError is not null && fromPast is null)
            {
                past.Add(implied);
            }
        }

        return periods;
    }

    private static (SampleGroup Group, SampleSpread? Implied) Of(
        string id,
        List<AreaSample> samples,
        Map<double> stages,
        double? current
    )
    {
        var implied = SampleSpread.Of(samples, sample => sample.EmissionKgPerH);
        var group = new SampleGroup(
            id,
            samples.Min(s => s.Entry.Sample.Start),
            samples.Max(s => s.Entry.Sample.End),
            samples.Count,
            SampleSpread.Of(samples, s => s.MgPerM3)?.Mean,
            ImpliedEmission.Of(implied)
        )
        {
            Ratio = current / implied?.Mean,
            Stages = stages
                .Where(stage => stage.Value > 0 && implied is not null)
                .ToMap(stage => stage.Key, stage => Agreement.Of(stage.Value, implied)!),
        };
        return (group, implied);
    }

    private static Departure? FromPrediction(SampleSpread? implied, double? current) =>
        implied?.LogMeanError is { } error
        && current > 0
        && implied.LogMean - Math.Log(current.Value) is var gap
        && Math.Abs(gap) > Math.Max(Math.Log(PredictionFactor), Margin(implied.Days) * error)
            ? new("departs-from-prediction", Math.Exp(gap), $"{Wording.Figure(Math.Exp(gap))} times the prediction")
            : null;

    private static Departure? FromPast(SampleSpread implied, List<SampleSpread> past)
    {
        if (past.Count == 0 || implied.LogMeanError is not { } error)
        {
            return null;
        }

        var days = past.Sum(period => period.Days);
        var gap = implied.LogMean - (past.Sum(period => period.Days * period.LogMean) / days);
        var pastError = Math.Sqrt(past.Sum(period => Math.Pow(period.Days * period.LogMeanError!.Value, 2))) / days;
        return
            Math.Abs(gap)
            > Math.Max(Math.Log(PastFactor), Margin(Math.Min(days, implied.Days)) * double.Hypot(error, pastError))
            ? new("departs-from-past", Math.Exp(gap), $"{Wording.Figure(Math.Exp(gap))} times the earlier periods")
            : null;
    }

    private static double Margin(int days) => StudentT.InvCDF(0, 1, days - 1, 0.995);

    private static DateTime StartOf(DateTime time, PeriodLength length) =>
        length switch
        {
            PeriodLength.Week => ISOWeek.ToDateTime(
                ISOWeek.GetYear(time),
                ISOWeek.GetWeekOfYear(time),
                DayOfWeek.Monday
            ),
            PeriodLength.Month => new(time.Year, time.Month, 1),
            PeriodLength.Quarter => new(time.Year, time.Month - ((time.Month - 1) % 3), 1),
            _ => new(time.Year, 1, 1),
        };

    private static string NameOf(DateTime start, PeriodLength length) =>
        FormattableString.Invariant(
            length switch
            {
                PeriodLength.Week => (FormattableString)$"{ISOWeek.GetYear(start)}-W{ISOWeek.GetWeekOfYear(start):00}",
                PeriodLength.Month => (FormattableString)$"{start:yyyy-MM}",
                PeriodLength.Quarter => (FormattableString)$"{start.Year}-Q{(start.Month + 2) / 3}",
                _ => (FormattableString)$"{start.Year}",
            }
        );
}

/// <param name="Code">A stable name for programs.</param>
/// <param name="Factor">The period's geometric mean over what it departs from.</param>
/// <param name="Message">The same in words.</param>
public sealed record Departure(string Code, double Factor, string Message);
