using MediatR;
using OccuHealth.Domain.Assessments;
using OccuHealth.Projections;
using OccuHealth.Service.Api;
using OccuHealth.Service.Pipeline;
using OccuHealth.Service.Reviews;

namespace OccuHealth.Service.Revisions;

/// <summary>The assessment at a revision, with the verdict by the project's criteria and samples.</summary>
internal sealed record GetAssessment(string Project, RevisionChoice Revision = default)
    : ProjectUseCase<Assessment>(Project, Access.Read),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapGet(
                "/revisions/{n}/assessment",
                (string key, string n, string? at, ISender sender, CancellationToken cancel) =>
                    sender.Send(new GetAssessment(key, RevisionChoice.Parse(n, at)), cancel)
            )
            .WithSummary("The assessment at a revision");

    internal sealed class Handler(ProjectReader reader, GateContexts contexts)
        : IRequestHandler<GetAssessment, Assessment>
    {
        public async Task<Assessment> Handle(GetAssessment request, CancellationToken cancellationToken) =>
            await contexts.AssessmentAsync(
                await reader.StateAsync(request.Project, request.Revision, cancellationToken),
                cancellationToken
            );
    }
}
