using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Routes;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Revisions;
using OccuHealth.Service.Studies;

namespace OccuHealth.Service.Routes;

/// <summary>
/// Ranks projects, and studies that are sent along. Each project is read with the caller's own access to it.
/// </summary>
internal sealed record CompareRoutes(CompareRoutes.Body Routes) : UseCase<RouteComparison>(Access.SignedIn), IEndpoint
{
    public static void Map(Endpoints api)
    {
        api.Root.MapGet("/routes", (string? projects, ISender sender, CancellationToken cancel) =>
                sender.Send(
                    new CompareRoutes(
                        new Body
                        {
                            Projects =
                            [
                                .. (projects ?? "").Split(
                                    ',',
                                    StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                                ),
                            ],
                        }
                    ),
                    cancel
                )
            )
            .WithSummary("Rank projects by each measure: projects=a,b@3");
        api.Root.MapPost("/routes", (RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                sender.Send(new CompareRoutes(body.Value), cancel)
            )
            .Takes<Body>()
            .WithSummary("Rank projects and unrecorded studies by each measure");
    }

    /// <summary>Splits KEY or KEY@REVISION.</summary>
    public static (string Key, string Revision) Split(string project) =>
        project.Split('@', 2) is [var key, var revision] ? (key, revision) : (project, "latest");

    internal sealed record Body
    {
        [Field("Project keys, each with @ and a revision unless the latest is meant.")]
        public ValueList<string> Projects { get; init; } = [];

        [Field("Studies, or the text of their files, by the names to show.")]
        public Map<Node> Studies { get; init; } = Map<Node>.Empty;
    }

    internal sealed class Validator : AbstractValidator<CompareRoutes>
    {
        public Validator() =>
            RuleFor(request => request.Routes.Projects.Count + request.Routes.Studies.Count)
                .InclusiveBetween(2, RouteComparison.MostRoutes)
                .WithMessage($"Give from 2 to {RouteComparison.MostRoutes} routes.")
                .OverridePropertyName("projects");
    }

    internal sealed class Handler(ISender sender) : IRequestHandler<CompareRoutes, RouteComparison>
    {
        public async Task<RouteComparison> Handle(CompareRoutes request, CancellationToken cancellationToken)
        {
            var candidates = new List<Candidate>();
            foreach (var project in request.Routes.Projects)
            {
                var (key, revision) = Split(project);
                var state = await sender.Send(
                    new GetState(key, RevisionChoice.Parse(revision, field: "projects")),
                    cancellationToken
                );
                candidates.Add(new(project, state.Study, state.Revision));
            }

            return RouteComparison.Of([
                .. candidates,
                .. request.Routes.Studies.Select(study => new Candidate(
                    study.Key,
                    Named(study.Key, () => StudyReader.Read(ProposedStudy.Unwrap(study.Value)))
                )),
            ]);
        }
    }

    /// <summary>Says which of several studies a fault is in.</summary>
    public static Study Named(string name, Func<Study> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException([
                .. error.Problems.Select(problem => problem with { Message = $"{problem.Message} (in {name})" }),
            ]);
        }
    }
}
