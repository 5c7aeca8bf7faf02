using OccuHealth.Domain.Library;
using OccuHealth.Service.Projects;

namespace OccuHealth.Service.Substances;

internal sealed record ProjectImpact(
    string Project,
    int Revision,
    bool Archived,
    IReadOnlyList<LimitEffect> Substances
);

internal sealed record LimitImpact(IReadOnlyList<ProjectImpact> Items);

/// <summary>What a new limit would do to each project that the caller can see. Records nothing.</summary>
internal sealed record GetLimitImpact(NewLimit Proposal) : UseCase<LimitImpact>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Root.MapGet(
                "/limit-impact",
                (
                    string? substance,
                    string? limit,
                    string? year,
                    string? list,
                    string? version,
                    HttpRequest http,
                    ISender sender,
                    CancellationToken cancel
                ) => sender.Send(new GetLimitImpact(NewLimit.Read<NewLimit>(key => http.Query[key])), cancel)
            )
            .WithSummary(
                "The projects that a new limit concerns, with the hazard quotient that each has and would have"
            );

    internal sealed class Handler(ISender sender, ProjectReader reader) : IRequestHandler<GetLimitImpact, LimitImpact>
    {
        public async Task<LimitImpact> Handle(GetLimitImpact request, CancellationToken cancellationToken)
        {
            var change = await request.Proposal.ChangeAsync(sender, cancellationToken);
            var impacts = new List<ProjectImpact>();
            foreach (var project in (await sender.Send(new ListProjects(), cancellationToken)).Items)
            {
                var state = await reader.StateAsync(project.Key, RevisionChoice.Latest, cancellationToken);
                if (change.EffectsOn(state.Study) is { Count: > 0 } effects)
                {
                    impacts.Add(new(project.Key, state.Revision, project.Archived, effects));
                }
            }

            return new([
                .. impacts.OrderByDescending(impact =>
                    impact.Substances.Max(effect => effect.NewHazardQuotient / effect.Benchmark)
                ),
            ]);
        }
    }
}
