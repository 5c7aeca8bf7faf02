using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Projections.Log;

/// <summary>
/// The documents that a replay gives for one revision, without those that the next revision replaces.
/// </summary>
internal sealed record ReplayedModels(int Revision, Dictionary<ReadModelProjection, List<IReadModel>> Documents)
{
    public static IReadOnlyList<ReadModelProjection> Kinds { get; } =
    [.. ReadModelList.All.Where(model => !model.IsReplaced)];

    public static ReplayedModels Of(RevisionStep step) =>
        new(step.Revision.Number, Kinds.ToDictionary(kind => kind, kind => kind.Project(step).ToList()));
}
