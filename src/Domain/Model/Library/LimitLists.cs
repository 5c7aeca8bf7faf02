using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Library;

/// <summary>
/// The lists of limits that a study can choose from: the library's, and a company's own by name and CAS number.
/// </summary>
public sealed class LimitLists(IReadOnlyDictionary<string, Map<ListedLimit>> company)
{
    /// <summary>
    /// Stands for the strictest limit of each kind in the library's lists. A study that chooses none gets this.
    /// </summary>
    public const string Strictest = "strictest";

    /// <summary>The library's lists.</summary>
    public static ValueList<string> Default { get; } = ["niosh", "eu", "eu-france", "osha"];

    public static LimitLists BuiltIn { get; } = new(new Dictionary<string, Map<ListedLimit>>());

    public IEnumerable<string> Names => company.Keys.Union(Default).Union([Strictest]);

    public static bool IsBuiltIn(string list) => list == Strictest || Default.Contains(list);

    public ListedLimit? Find(string list, string cas) =>
        company.TryGetValue(list, out var limits)
            ? limits.GetValueOrDefault(cas)
            : SubstanceLibrary.ByCas(cas)?.Limits.FirstOrDefault(limit => limit.List == list);

    /// <summary>The first list with an 8-hour limit, or else the first with a short-term or ceiling limit.</summary>
    public ListedLimit? Choose(IEnumerable<string> lists, string cas)
    {
        var listed = lists.SelectMany(list => Entries(list, cas)).ToList();
        return listed.Find(limit => limit.Limit is not null)
            ?? listed.Find(limit => (limit.ShortTermLimit ?? limit.CeilingLimit) is not null);
    }

    /// <summary>What a list says of a substance: one entry at most, or those of all the library's lists.</summary>
    public IReadOnlyList<ListedLimit> Entries(string list, string cas)
    {
        if (list == Strictest && !company.ContainsKey(list))
        {
            return [.. Default.Select(each => BuiltIn.Find(each, cas)).OfType<ListedLimit>()];
        }

        return Find(list, cas) is { } entry ? [entry] : [];
    }

    /// <summary>
    /// Each kind of limit from the first list that has it, so that one list's 8-hour limit never hides another's
    /// ceiling.
    /// </summary>
    internal List<StatedLimit> Offer(IEnumerable<string> lists, string cas, double? molarMass) =>
        [.. lists.SelectMany(list => LowestOfEachKind(Entries(list, cas), molarMass)).DistinctBy(limit => limit.Kind)];

    internal static IEnumerable<StatedLimit> LowestOfEachKind(IEnumerable<ListedLimit> entries, double? molarMass) =>
        entries
            .SelectMany(entry => entry.Each(molarMass))
            .OrderBy(limit => limit.MgPerM3 ?? double.PositiveInfinity)
            .ThenBy(limit => limit.Value.InBase)
            .DistinctBy(limit => limit.Kind);
}
