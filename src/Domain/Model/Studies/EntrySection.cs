using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

/// <summary>A part of the study that is a map of entries, such as its streams.</summary>
internal abstract class EntrySection<T> : StudySection
    where T : notnull
{
    public static EntrySection<T> Instance => field ??= All.OfType<EntrySection<T>>().Single();

    public abstract Map<T> EntriesOf(Study study);

    public abstract Study With(Study study, Map<T> entries);

    public override IEnumerable<DesignEvent> Changes(Study current, Study proposed)
    {
        var before = EntriesOf(current);
        var after = EntriesOf(proposed);
        foreach (var id in before.KeysDifferingFrom(after))
        {
            if (!after.TryGetValue(id, out var entry))
            {
                yield return Removed(id);
            }
            else
            {
                yield return before.TryGetValue(id, out var earlier) ? Changed(id, earlier, entry) : Added(id, entry);
            }
        }
    }

    protected abstract DesignEvent Added(string id, T entry);

    protected abstract DesignEvent Changed(string id, T before, T after);

    protected abstract DesignEvent Removed(string id);
}
