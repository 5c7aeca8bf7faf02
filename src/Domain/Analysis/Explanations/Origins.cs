using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Explanations;

/// <summary>
/// Which revision last set each input. An entry that came whole is noted once, and what the first revision brought not
/// at all.
/// </summary>
public sealed record Origins(Map<int> Revisions)
{
    public static Origins None { get; } = new(Map<int>.Empty);

    public int Of(InputPath input) =>
        Enumerable.Range(1, input.Segments.Count).Max(depth => Revisions.GetValueOrDefault(input.First(depth).Key, 1));

    public Origins After(int revision, IEnumerable<InputChange> changes) =>
        revision == 1
            ? this
            : new(
                (Map<int>)
                    ((IMap)Revisions).With(
                        changes.Select(change =>
                            KeyValuePair.Create(change.Path.Key, change.After is null ? null : (object?)revision)
                        )
                    )
            );
}
