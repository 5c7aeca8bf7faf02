using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Reviews;

namespace OccuHealth.Service.Revisions;

internal sealed record StageItem(Stage Stage, int Revision, Assessment Assessment);

internal sealed record StageList(IReadOnlyList<StageItem> Items);

internal sealed record GetStages(string Project, RevisionChoice Revision = default)
    : ProjectUseCase<StageList>(Project, Access.Read),
        IEndpoint
{
    /// <summary>False to leave the verdicts out, which saves reading each stage's samples.</summary>
    public bool NeedsVerdicts { get; init; } = true;

    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/stages",
                (string key, string? revision, string? at, ISender sender, CancellationToken cancel) =>
                    sender.Send(new GetStages(key, RevisionChoice.Parse(revision, at)), cancel)
            )
            .WithSummary("The last design of each stage, side by side");

    internal sealed class Handler(ProjectReader reader, GateContexts contexts) : IRequestHandler<GetStages, StageList>
    {
        public async Task<StageList> Handle(GetStages request, CancellationToken cancellationToken)
        {
            var state = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            var stages = await reader.StagesAsync(state, cancellationToken);
            var items = new List<StageItem>();
            foreach (var stage in stages)
            {
                // An earlier stage is judged as it stood then, and the current one as it stands now.
                var judged = stage.Revision == state.DesignRevision ? state : stage;
                var assessment = request.NeedsVerdicts
                    ? await contexts.AssessmentAsync(judged, cancellationToken)
                    : stage.Assess() with
                    {
                        Verdict = null,
                    };
                items.Add(new(stage.Study.Stage, stage.Revision, assessment));
            }

            return new(items);
        }
    }
}
