using System.Collections.Immutable;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;

namespace OccuHealth.Projections.ReadModels;

/// <summary>The running counts that let a read model follow from one revision alone. A snapshot keeps them.</summary>
public sealed record Tally
{
    /// <summary>How many review records there are of each kind.</summary>
    public Map<int> Records { get; init; } = Map<int>.Empty;

    public int DesignRevisions { get; init; }

    /// <summary>Whether any revision was sealed by another method version than today's.</summary>
    public bool HasOtherMethods { get; init; }

    /// <summary>The timeline's unfinished stretch at each level, shortest first. Null where none has begun.</summary>
    public ImmutableArray<Stretch?> Open { get; init; } = [];

    public Tally After(Revision revision, ProjectState next)
    {
        var tally =
            revision.Closing.MethodVersion == Assessor.MethodVersion ? this : this with { HasOtherMethods = true };
        foreach (var (kind, _, _) in ReviewRecord.In(revision, next))
        {
            tally = tally with { Records = tally.Records.Set(kind, Records.GetValueOrDefault(kind) + 1) };
        }

        if (next.DesignRevision != revision.Number)
        {
            return tally;
        }

        return tally with
        {
            DesignRevisions = DesignRevisions + 1,
            Open = Extend(Stretch.Of(revision.Closing, next.Study)).Open,
        };
    }

    /// <summary>Adds the next design revision. A stretch that it completes goes into that of the level above.</summary>
    internal (ImmutableArray<Stretch?> Open, List<Stretch> Completed) Extend(Stretch revision)
    {
        var open = Open.ToBuilder();
        var completed = new List<Stretch>();
        var carried = revision;
        for (var level = 0; ; level++)
        {
            if (level == open.Count)
            {
                open.Add(null);
            }

            carried = open[level]?.Then(carried) ?? carried;
            if ((DesignRevisions + 1) % TimelineSpan.LengthAt(level) != 0)
            {
                open[level] = carried;
                return (open.ToImmutable(), completed);
            }

            open[level] = null;
            completed.Add(carried);
        }
    }
}
