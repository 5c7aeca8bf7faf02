using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Library;

/// <summary>A substance's values by key, each moving together with its source.</summary>
public static class SubstanceFields
{
    private static readonly Shape Shape = Shape.Of(typeof(Substance));

    /// <summary>The keys that hold a value, as opposed to saying where one is from.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    [.. Shape.Fields.Select(known => known.Name).Except(["from", "limitSource", "limitYear", "sources", "copied"])];

    public static object? Value(this Substance substance, string key) => Shape.Find(key)?.Get(substance);

    public static string? SourceOf(this Substance substance, string key) =>
        key == "limit" ? substance.LimitSource : substance.Sources?.GetValueOrDefault(key);

    internal static bool HasCopied(this Substance substance, string key) => substance.Copied?.Contains(key) == true;

    internal static Substance With(this Substance substance, string key, object? value, string? source)
    {
        source = value is null ? null : source;
        var sources = (substance.Sources ?? Map<string>.Empty).Remove(key);
        sources = source is null || key == "limit" ? sources : sources.Set(key, source);
        var changed = substance with { Sources = sources.Count == 0 ? null : sources };
        Shape.Find(key)!.Set(changed, value);
        return key == "limit" ? changed with { LimitSource = source, LimitYear = null } : changed;
    }

    internal static Substance Taking(this Substance substance, string key, Substance donor)
    {
        var taken = substance.With(key, donor.Value(key), donor.SourceOf(key));
        return key == "limit" ? taken with { LimitYear = donor.LimitYear } : taken;
    }

    internal static Substance Marking(this Substance substance, Func<string, bool> isCopied) =>
        substance with
        {
            Copied = [.. Keys.Where(key => substance.Value(key) is not null && isCopied(key))],
        };

    internal static Substance With(this Substance substance, StatedLimit limit)
    {
        var changed = substance.With(limit.Kind.Key(), limit.Value, limit.Source);
        return limit.Kind == LimitKind.EightHour ? changed with { LimitYear = limit.Year } : changed;
    }
}
