using OccuHealth.Domain.Studies;

namespace OccuHealth.Domain.Library;

/// <param name="Properties">Everything but the limits, with the source of each value.</param>
public sealed record LibraryEntry(
    string Cas,
    string Name,
    IReadOnlyList<string> Synonyms,
    Substance Properties,
    IReadOnlyList<ListedLimit> Limits
);
