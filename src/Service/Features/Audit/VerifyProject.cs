using System.Text;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Documents;
using OccuHealth.Projections.Log;

namespace OccuHealth.Service.Audit;

/// <summary>Checks what is stored of a project, and against the bytes of a kept checkpoint if they are given.</summary>
internal sealed record VerifyProject(string Project, byte[]? Kept = null)
    : ProjectUseCase<Verification>(Project, Access.Read),
        IEndpoint
{
    private const int MostBytes = 64 << 10;

    public static void Map(Endpoints api)
    {
        api.Project.MapGet("/verification", (string key, ISender sender, CancellationToken cancel) =>
                sender.Send(new VerifyProject(key), cancel)
            )
            .WithSummary("Check the stored events, leaves, signatures, files and read models");
        api.Project.MapPost(
                "/verification",
                async (string key, HttpRequest request, ISender sender, CancellationToken cancel) =>
                    await sender.Send(new VerifyProject(key, await ReadAsync(request.Body, cancel)), cancel)
            )
            .Takes<byte[]>()
            .WithSummary("Check what is stored against a checkpoint that you kept, sent as the body");
    }

    /// <summary>Reads no more than it takes to see that a body is too long.</summary>
    public static async Task<byte[]> ReadAsync(Stream body, CancellationToken cancel)
    {
        var buffer = new byte[MostBytes + 1];
        return buffer[..await body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancel)];
    }

    private static SignedNote Parse(string project, byte[] kept)
    {
        if (kept.Length is 0 or > MostBytes)
        {
            throw new InvalidInputException(
                "checkpoint",
                $"Give the checkpoint as you kept it: five lines of text, and at most {MostBytes >> 10} kB."
            );
        }

        // Outside Unicode, the note's em dash survives only in the Windows code pages, which agree on it.
        var note = SignedNote.ParseCopy(
            (TextEncoding.Detect(kept) ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(kept)
        );
        return Checkpoint.Parse(note).Origin is var origin && origin == ProjectLog.OriginOf(project)
            ? note
            : throw new InvalidInputException(
                "checkpoint",
                $"This is a checkpoint of {Wording.Quote(origin)}, "
                    + $"not of {Wording.Quote(ProjectLog.OriginOf(project))}."
            );
    }

    internal sealed class Handler(StoreVerifier verifier) : IRequestHandler<VerifyProject, Verification>
    {
        public Task<Verification> Handle(VerifyProject request, CancellationToken cancellationToken) =>
            verifier.VerifyAsync(
                request.Project,
                request.Kept is null ? null : Parse(request.Project, request.Kept),
                cancellationToken
            );
    }
}
