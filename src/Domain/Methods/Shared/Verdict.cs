using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Reviews;

public enum Verdict
{
    Passed,
    Failed,

    /// <summary>Something is missing. This is not a pass, and needs a waiver as a failure does.</summary>
    NotEvaluated,

    /// <summary>
    /// The project has switched the criterion off, or the study has nothing that it applies to. It is still listed, so
    /// that a reviewer sees that.
    /// </summary>
    Off,
}

public sealed record Judgement(Verdict Verdict, string Detail, double? Value = null)
{
    /// <summary>Each cause that keeps the criterion from passing.</summary>
    public ValueList<Shortfall>? Shortfalls { get; init; }

    internal static Judgement Failed(IEnumerable<Shortfall> shortfalls, double? value = null) =>
        Of(Verdict.Failed, shortfalls, value);

    internal static Judgement NotEvaluated(IEnumerable<Shortfall> shortfalls, double? value = null) =>
        Of(Verdict.NotEvaluated, shortfalls, value);

    /// <summary>Fails if anything is over. A figure that may be too low can fail, but cannot pass.</summary>
    internal static Judgement Weigh(
        IReadOnlyList<Shortfall> over,
        IEnumerable<Shortfall> doubts,
        double? value,
        string whenPassed
    )
    {
        if (over.Count > 0)
        {
            return Failed(over, value);
        }

        var open = doubts.ToList();
        return open.Count > 0 ? NotEvaluated(open, value) : new(Verdict.Passed, whenPassed, value);
    }

    private static Judgement Of(Verdict verdict, IEnumerable<Shortfall> shortfalls, double? value)
    {
        const int MostInDetail = 3;
        ValueList<Shortfall> ranked =
        [
            .. shortfalls.Distinct().OrderBy(each => each.Urgency).ThenByDescending(each => each.Times),
        ];
        var detail = string.Join('\n', ranked.Take(MostInDetail).Select(each => each.Message));
        var more =
            ranked.Count > MostInDetail
                ? "\nThe same holds for "
                    + $"{Wording.Some(ranked.Skip(MostInDetail).Select(each => each.Subject).Distinct())}."
                : "";
        return new(verdict, detail + more, value) { Shortfalls = ranked };
    }
}
