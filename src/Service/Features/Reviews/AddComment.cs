using FluentValidation;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;

namespace OccuHealth.Service.Reviews;

internal sealed record AddComment(string Project, AddComment.Body Comment, Idempotency? Idempotency = null)
    : ProjectUseCase<Recorded>(Project, Access.Contribute),
        IEndpoint
{
    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/comments",
                (string key, RequestBody<Body> body, ISender sender, CancellationToken cancel) =>
                    sender.Send(new AddComment(key, body.Value, body.Idempotency), cancel).AsResult(key)
            )
            .Records<Body>()
            .WithSummary("Comment on a revision");

    internal sealed record Body
    {
        [Field("The comment. It stays in the project's history.")]
        public required string? Text { get; init; }

        [Field("The revision that it is about; the latest unless given.")]
        public int? Revision { get; init; }
    }

    internal sealed class Validator : AbstractValidator<AddComment>
    {
        public Validator() => RuleFor(request => request.Comment.Text).IsStatement("Write the comment.");
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<AddComment, Recorded>
    {
        public Task<Recorded> Handle(AddComment request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, "Comment", request.Idempotency),
                state => [new CommentAdded(Note.About(state, request.Comment.Revision), request.Comment.Text!)],
                cancellationToken
            );
    }
}
