using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Library;

/// <summary>
/// The lists of limits that a study can choose from: the library's, and a company's own by name and CAS number.
/// </summary>
public sealed class LimitLists(IReadOnlyDictionary<string, Map<ListedLimit>> company)
{
    /// <summary>The library's lists, in the order used when a study chooses none.</summary>
    public static ValueList<string> Default { get; } = ["niosh", "eu-france", "osha"];

    public static LimitLists BuiltIn { get; } = new(new Dictionary<string, Map<ListedLimit>>());

    public IEnumerable<string> Names => company.Keys.Concat(Default);

    public ListedLimit? Find(string list, string cas) =>
        company.TryGetValue(list, out var limits)
            ? limits.GetValueOrDefault(cas)
            : SubstanceLibrary.ByCas(cas)?.Limits.FirstOrDefault(limit => limit.List == list);

    /// <summary>The first list with an 8-hour limit, or else the first with a short-term or ceiling limit.</summary>
    public ListedLimit? Choose(IEnumerable<string> lists, string cas)
    {
        var listed = lists.Select(list => Find(list, cas)).OfType<ListedLimit>().ToList();
        return listed.Find(limit => limit.Limit is not null)
            ?? listed.Find(limit => (limit.ShortTermLimit ?? limit.CeilingLimit) is not null);
    }
}
