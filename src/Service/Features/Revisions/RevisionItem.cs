using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Service.Revisions;

/// <summary>A revision as the API gives it, without the read model's own bookkeeping.</summary>
internal sealed record RevisionItem(
    int Revision,
    string Author,
    DateTimeOffset Time,
    string Reason,
    Stage Stage,
    bool ChangesDesign,
    IReadOnlyList<string> Events,
    IReadOnlyList<string> Changes,
    int ChangeCount,
    string MethodVersion,
    Map<double> Figures,
    Recomputed? Recomputed
)
{
    public static RevisionItem Of(RevisionSummary r) =>
        new(
            r.Revision,
            r.Author,
            r.Time,
            r.Reason,
            r.Stage,
            r.ChangesDesign,
            r.Events,
            r.Changes,
            r.ChangeCount,
            r.MethodVersion,
            r.Figures,
            r.Recomputed
        );
}
