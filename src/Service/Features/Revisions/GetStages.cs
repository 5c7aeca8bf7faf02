using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Revisions;

internal sealed record StageItem(Stage Stage, int Revision, Assessment Assessment);

internal sealed record StageList(IReadOnlyList<StageItem> Items);

internal sealed record GetStages(string Project, RevisionChoice Revision = default)
    : ProjectUseCase<StageList>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/stages",
                (string key, string? revision, string? at, ISender sender, CancellationToken cancel) =>
                    sender.Send(new GetStages(key, RevisionChoice.Parse(revision, at)), cancel)
            )
            .WithSummary("The last design of each stage, side by side");

    internal sealed class Handler(ProjectReader reader) : IRequestHandler<GetStages, StageList>
    {
        public async Task<StageList> Handle(GetStages request, CancellationToken cancellationToken)
        {
            var stages = await reader.StagesAsync(
                await reader.StateAsync(request.Project, request.Revision, cancellationToken),
                cancellationToken
            );
            return new([.. stages.Select(stage => new StageItem(stage.Study.Stage, stage.Revision, stage.Assess()))]);
        }
    }
}
