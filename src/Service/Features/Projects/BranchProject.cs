using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Reviews;
using OccuHealth.Service.Studies;

namespace OccuHealth.Service.Projects;

/// <summary>
/// Keeps an alternative: a new project that starts from a revision's design. It inherits the criteria; samples, reviews
/// and people stay behind.
/// </summary>
internal sealed record BranchProject(
    string Project,
    RevisionChoice Revision,
    BranchProject.Body Branch,
    Idempotency? Idempotency = null
) : ProjectUseCase<Recorded>(Project, Access.Read), IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/revisions/{n}/branches",
                (string key, string n, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender
                        .Send(new BranchProject(key, RevisionChoice.Parse(n), body.Value, body.Idempotency), cancel)
                        .AsResult(body.Value.Key)
            )
            .Records<Body>()
            .WithSummary("Start a new project from a revision");

    internal sealed record Body
    {
        [Field("The new project's key.")]
        public required string Key { get; init; }

        [Field("What the alternative is for.")]
        public required string? Reason { get; init; }

        [Field("A merge patch that the new project starts with.")]
        public Node? Patch { get; init; }
    }

    internal sealed class Validator : AbstractValidator<BranchProject>
    {
        public Validator()
        {
            RuleFor(request => request.Branch.Key)
                .Must(ProjectKey.IsValid)
                .WithMessage(ProjectKey.Rule)
                .OverridePropertyName("key");
            RuleFor(request => request.Branch.Reason).IsReason();
        }
    }

    internal sealed class Handler(
        RevisionWriter writer,
        ProjectReader reader,
        ProjectLog log,
        GateContexts contexts,
        Caller caller
    ) : IRequestHandler<BranchProject, Recorded>
    {
        public async Task<Recorded> Handle(BranchProject request, CancellationToken cancellationToken)
        {
            var origin = await reader.StateAsync(request.Project, request.Revision, cancellationToken);
            var latest = await reader.StateAsync(request.Project, RevisionChoice.Latest, cancellationToken);
            var now = await contexts.AtAsync(latest, latest.Revision, cancellationToken);
            var leafHash = Convert.ToBase64String(
                await log.LeafHashAsync(origin.Key, origin.Revision, cancellationToken)
            );
            var branched = ProjectBranched.From(origin, now, leafHash);
            return await writer.RecordAsync(
                request.Branch.Key,
                new(caller.Name, request.Branch.Reason!, request.Idempotency),
                async (state, transaction) =>
                {
                    transaction.Store(
                        state.Revision == 0
                            ? Membership.Of(state.Key, caller.Name, Role.Owner)
                            : throw new ConflictException($"The key '{state.Key}' is taken. Choose another.")
                    );
                    var study = request.Branch.Patch is { } patch
                        ? await ProposedStudy.ReadAsync(origin.Study, null, patch, transaction, cancellationToken)
                        : origin.Study;
                    if (study.Stage > origin.Study.Stage && Passage.IsNeeded(latest, study.Stage))
                    {
                        new Passage(now).Require(study.Stage);
                    }

                    return [branched, .. Design.Revise(state, study)];
                },
                cancellationToken
            );
        }
    }
}
