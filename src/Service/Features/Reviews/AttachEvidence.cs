using FluentValidation;
using Marten;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Reviews;
using OccuHealth.Projections.Files;

namespace OccuHealth.Service.Reviews;

/// <summary>Attaches a file, a reference or both to a revision. The reason says what the evidence shows.</summary>
internal sealed record AttachEvidence(
    string Project,
    string? Reason,
    int? Revision,
    string? Reference,
    string? Name,
    byte[] Content,
    Idempotency? Idempotency = null
) : ProjectUseCase<Recorded>(Project, Access.Contribute), IEndpoint
{
    public const int MostBytes = 50 << 20;

    public static string TooLarge =>
        $"The file is larger than the limit of {MostBytes >> 20} MB. Keep it elsewhere, and attach a reference to it.";

    public static void Map(Endpoints api) =>
        api
            .Project.MapPost(
                "/evidence",
                async (
                    string key,
                    string? reason,
                    string? revision,
                    string? reference,
                    string? name,
                    HttpRequest http,
                    ISender sender,
                    CancellationToken cancel
                ) =>
                {
                    var content =
                        http.ContentLength > MostBytes
                            ? throw new InvalidInputException("file", TooLarge)
                            : await RequestBody.BytesAsync(http);
                    var request = new AttachEvidence(
                        key,
                        reason,
                        RevisionChoice.Parse(revision).Number,
                        reference,
                        name,
                        content,
                        RequestBody.IdempotencyOf(http, content)
                    );
                    return await sender.Send(request, cancel).AsResult(key);
                }
            )
            .Records<byte[]>()
            .WithSummary("Attach evidence to a revision: the body as a file with its name, a reference, or both");

    internal sealed class Validator : AbstractValidator<AttachEvidence>
    {
        public Validator()
        {
            RuleFor(request => request.Reason).IsStatement("Say what the evidence shows.");
            RuleFor(request => request.Reference).IsPlainText(500);
            RuleFor(request => request.Content)
                .Must(content => content.Length <= MostBytes)
                .WithMessage(TooLarge)
                .Must((request, content) => content.Length > 0 || string.IsNullOrEmpty(request.Name))
                .WithMessage("The file is empty.")
                .Must(
                    (request, content) =>
                        content.Length > 0
                        || !string.IsNullOrEmpty(request.Name)
                        || !string.IsNullOrWhiteSpace(request.Reference)
                )
                .WithMessage("Give a file, a reference or both.")
                .OverridePropertyName("file");
        }
    }

    internal sealed class Handler(RevisionWriter writer, Caller caller) : IRequestHandler<AttachEvidence, Recorded>
    {
        public Task<Recorded> Handle(AttachEvidence request, CancellationToken cancellationToken) =>
            writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Reason!, request.Idempotency),
                (state, transaction) => Task.FromResult(Decide(request, ProjectReader.Existing(state), transaction)),
                cancellationToken
            );

        private static IReadOnlyList<ProjectEvent> Decide(
            AttachEvidence request,
            ProjectState state,
            IDocumentSession transaction
        )
        {
            var file =
                request.Content.Length == 0
                    ? null
                    : StoredFiles.Add(transaction, state.Key, request.Content, request.Name ?? "");
            return
            [
                new EvidenceAttached(
                    Note.About(state, request.Revision),
                    file,
                    string.IsNullOrWhiteSpace(request.Reference) ? null : request.Reference.Trim()
                ),
            ];
        }
    }
}
