using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Studies;

/// <summary>
/// One part of a study: the events that name its changes, and the rules between its fields. Sections are found by
/// their base class.
/// </summary>
internal abstract class StudySection
{
    // The order of a revision's events is part of its leaf, so the released sections keep theirs. New ones follow.
    private static readonly string[] ReleasedOrder =
    [
        "name",
        "substances",
        "streams",
        "units",
        "leakSources",
        "declaredEmissions",
        "releases",
        "enclosures",
        "site",
        "limitLists",
        "site.wind",
        "exposure",
        "route",
    ];

    public static IReadOnlyList<StudySection> All { get; } = FindAll();

    /// <summary>The path of the section in a study.</summary>
    public abstract string Key { get; }

    /// <summary>Every key of the study whose changes this section names.</summary>
    public virtual IEnumerable<string> Keys => [Key];

    /// <returns>Events that turn this part of the current study into the proposed one.</returns>
    public abstract IEnumerable<DesignEvent> Changes(Study current, Study proposed);

    /// <summary>A field that could not be read is null here, even a required one.</summary>
    public virtual void Check(Study study, ProblemList problems) { }

    /// <summary>Where the study says that one of this section's inputs is from. Null for any other input.</summary>
    public virtual string? SourceOf(Study study, InputPath input) => null;

    private static List<StudySection> FindAll()
    {
        var sections = Implementations.Of<StudySection>().OrderBy(Position).ToList();
        var keys = Shape.Of(typeof(Study)).Fields.Select(field => field.Name);
        if (keys.Except(sections.SelectMany(section => section.Keys)).FirstOrDefault() is { } forgotten)
        {
            throw new InvalidOperationException(
                $"No {nameof(StudySection)} names the changes to '{forgotten}', so an edit of it would be lost."
            );
        }

        return sections;
    }

    private static int Position(StudySection section)
    {
        var position = Array.IndexOf(ReleasedOrder, section.Key);
        return position < 0 ? ReleasedOrder.Length : position;
    }
}
