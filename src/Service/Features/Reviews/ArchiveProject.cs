using FluentValidation;
using OccuHealth.Domain.Projects;

namespace OccuHealth.Service.Reviews;

internal sealed record ArchiveProject(string Project, bool Archived, string? Reason, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Manage),
        IEndpoint
{
    public static void Map(Endpoints api)
    {
        api.Project.MapPost(
                "/archive",
                (string key, RequestBody<ReasonBody> body, ISender sender, CancellationToken cancel) =>
                    sender
                        .Send(new ArchiveProject(key, true, body.Value.Reason, body.Idempotency), cancel)
                        .AsResult(key)
            )
            .Records<ReasonBody>()
            .WithSummary("Archive the project, which makes it read-only");
        api.Project.MapPost(
                "/restore",
                (string key, RequestBody<ReasonBody> body, ISender sender, CancellationToken cancel) =>
                    sender
                        .Send(new ArchiveProject(key, false, body.Value.Reason, body.Idempotency), cancel)
                        .AsResult(key)
            )
            .Records<ReasonBody>()
            .WithSummary("Restore the project from the archive");
    }

    internal sealed class Validator : AbstractValidator<ArchiveProject>
    {
        public Validator() => RuleFor(request => request.Reason).IsReason();
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<ArchiveProject, Recorded>
    {
        public Task<Recorded> Handle(ArchiveProject request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Reason!, request.Idempotency),
                state => Archive.Set(state, request.Archived),
                cancellationToken
            );
    }
}
