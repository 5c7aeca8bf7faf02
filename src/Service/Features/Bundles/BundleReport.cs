using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Audit;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Bundles;

/// <summary>Something in a bundle that is not as it was signed, or that does not follow from its events.</summary>
internal sealed record BundleProblem(string Entry, string Message, long? Revision = null);

/// <summary>
/// An event, such as a gate decision, that is bound to a revision whose figures now come out otherwise.
/// </summary>
internal sealed record TouchedDecision(int Revision, int BoundRevision, string Event);

/// <summary>What checking a bundle found. Each list keeps only its first <see cref="MostListed"/> items.</summary>
internal sealed class BundleReport
{
    public const int MostListed = 1000;

    public bool Ok => Problems.Count == 0;

    public string? Project { get; set; }

    public Checkpoint? Checkpoint { get; set; }

    /// <summary>The key whose signature the checkpoint bears.</summary>
    public string? Key { get; set; }

    /// <summary>False when the only key was the bundle's own, which anyone could have made.</summary>
    public bool KeyFromOutside { get; init; }

    /// <summary>How many were replayed.</summary>
    public long Revisions { get; set; }

    public int Files { get; set; }

    /// <summary>The size of the kept checkpoint, once the history is shown to begin with it.</summary>
    public long? ExtendsCheckpoint { get; set; }

    /// <summary>The one that recomputed the figures.</summary>
    public string MethodVersion { get; } = Assessor.MethodVersion;

    public long? FirstBadRevision => Problems.Min(problem => problem.Revision);

    public List<BundleProblem> Problems { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>
    /// How many revisions were sealed under another method version, with figures that now come out otherwise.
    /// </summary>
    public int RevisionsRecomputedOtherwise { get; set; }

    public List<RecomputedFigure> Recomputed { get; } = [];

    public List<TouchedDecision> TouchedDecisions { get; } = [];

    /// <summary>Every gate decision, oldest first.</summary>
    public List<ReplayedDecision> Decisions { get; } = [];

    /// <summary>The entries of the installation's log that the bundle proves.</summary>
    public List<InstallationEntry> Installation { get; } = [];

    public List<CheckedStamp> Timestamps { get; } = [];

    public void Fail(string entry, string message, long? revision = null) =>
        List(Problems, [new(entry, message, revision)]);

    public static void List<T>(List<T> list, IEnumerable<T> more) => list.AddRange(more.Take(MostListed - list.Count));
}
