using System.Collections.Immutable;

namespace OccuHealth.Domain.Monitoring;

/// <summary>
/// Samples that are judged together: one substance's area samples, or its personal samples in one group.
/// </summary>
internal readonly record struct SeriesKey(SampleKind Kind, string Group, string Substance)
{
    public const string NoGroup = "(no group)";

    public static SeriesKey Area(string substance) => new(SampleKind.Area, "", substance);

    public static SeriesKey Of(Sample sample) =>
        sample.Kind == SampleKind.Area
            ? Area(sample.Substance)
            : new(sample.Kind, string.IsNullOrWhiteSpace(sample.Group) ? NoGroup : sample.Group, sample.Substance);
}

/// <summary>
/// The samples of one <see cref="SeriesKey"/>. A series never changes, and ledgers share those that a revision left
/// alone, so what is worked out from one is kept with it.
/// </summary>
internal sealed class SampleSeries
{
    private const int MostAnswers = 6;

    private static readonly Comparer<LedgerEntry> LogOrder = Comparer<LedgerEntry>.Create(
        (a, b) => (a.Revision, a.Position).CompareTo((b.Revision, b.Position))
    );

    private readonly ImmutableList<LedgerEntry[]> _recorded;

    // A sample that was amended leaves the recorded ones, and stands here in the series that it now belongs to.
    private readonly ImmutableSortedSet<LedgerEntry> _superseded;
    private readonly ImmutableSortedDictionary<LedgerEntry, bool> _amended;

    private ImmutableList<(object Question, object Answer)> _answers = [];

    private SampleSeries(
        ImmutableList<LedgerEntry[]> recorded,
        ImmutableSortedSet<LedgerEntry> superseded,
        ImmutableSortedDictionary<LedgerEntry, bool> amended
    )
    {
        _recorded = recorded;
        _superseded = superseded;
        _amended = amended;
    }

    /// <summary>The samples in force, in the order of the log.</summary>
    public IEnumerable<LedgerEntry> Entries
    {
        get
        {
            var recorded = _recorded.SelectMany(batch => batch);
            if (_superseded.IsEmpty && _amended.IsEmpty)
            {
                return recorded;
            }

            return recorded
                .Where(entry => !_superseded.Contains(entry))
                .Concat(Amended(excluded: false))
                .Order(LogOrder);
        }
    }

    public IEnumerable<LedgerEntry> Excluded => Amended(excluded: true);

    public static SampleSeries Empty() =>
        new(
            [],
            ImmutableSortedSet.Create<LedgerEntry>(LogOrder),
            ImmutableSortedDictionary.Create<LedgerEntry, bool>(LogOrder)
        );

    public SampleSeries WithRecorded(LedgerEntry[] batch) => new(_recorded.Add(batch), _superseded, _amended);

    public SampleSeries WithAmended(LedgerEntry entry, bool excluded) =>
        new(_recorded, _superseded, _amended.Add(entry, excluded));

    public SampleSeries Without(LedgerEntry entry) => new(_recorded, _superseded.Add(entry), _amended.Remove(entry));

    /// <param name="question">A value that holds everything, beside these samples, that the answer depends on.</param>
    /// <param name="answer">Runs unless an equal question was among the last few.</param>
    public T Remember<TQuestion, T>(TQuestion question, Func<TQuestion, T> answer)
        where TQuestion : notnull
        where T : class
    {
        if (_answers.Find(known => question.Equals(known.Question)).Answer is T remembered)
        {
            return remembered;
        }

        var fresh = answer(question);
        // Two threads may overwrite each other here, which only costs one of them its memory of the answer.
        _answers = [(question, fresh), .. _answers.Take(MostAnswers - 1)];
        return fresh;
    }

    private IEnumerable<LedgerEntry> Amended(bool excluded) =>
        _amended.Where(entry => entry.Value == excluded).Select(entry => entry.Key);
}
