using System.Text;
using OccuHealth.Domain.Audit;
using OccuHealth.Projections.Files;
using OccuHealth.Projections.Log;
using OccuHealth.Service.Audit;
using OccuHealth.Service.Reports;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Bundles;

/// <summary>The audit bundle up to the latest revision. Revisions recorded while it streams are not in it.</summary>
internal sealed record GetBundle(string Project) : ProjectUseCase<BundleContent>(Project, Access.Read), IEndpoint
{
    public const string MediaType = "application/zip";

    public static void Map(Endpoints api) =>
        api
            .Project.MapGet("/bundle", (string key, ISender sender, HttpContext http) => SendAsync(key, sender, http))
            .Produces<Stream>(contentType: MediaType)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("The audit bundle, a zip that can be checked without the service");

    public static string FileName(string project) => $"{project}-bundle.zip";

    /// <summary>Answers a request with the bundle, from a route or a page.</summary>
    public static async Task SendAsync(string project, ISender sender, HttpContext http)
    {
        var content = await sender.Send(new GetBundle(project), http.RequestAborted);
        await new Download(FileName(project), MediaType, output =>
            BundleWriter.WriteAsync(content, output, http.RequestAborted)
        ).SendAsync(http);
    }

    internal sealed class Handler(
        ProjectReader reader,
        ProjectLog log,
        InstallationLog installation,
        IKeyRing ring,
        StoredFiles files,
        Marten.IDocumentStore store,
        TimeProvider clock,
        IServiceProvider services,
        Serilog.ILogger logger
    ) : IRequestHandler<GetBundle, BundleContent>
    {
        public async Task<BundleContent> Handle(GetBundle request, CancellationToken cancellationToken)
        {
            var project = request.Project;
            var keys = ring.Keys;
            var latest = await reader.FindAsync(project, default, cancellationToken);

            // By the log's own length, since a history line could be edited to hide the last revisions.
            var head = await log.CheckpointAsync(
                project,
                await log.SizeAsync(project, cancellationToken),
                cancellationToken
            );
            var checkpoint = new SignedCheckpoint(
                (int)head.Size,
                head.Sign(keys.Signer),
                keys.Signer.Verifier.ToString()
            );

            // Any entry added here is signed through the manifest.
            var documents = Embedded.Under("docs").ToDictionary(name => name, Embedded.Bytes);
            documents.Add("README.md", Encoding.UTF8.GetBytes(Guide(project, head)));
            documents.Add(BundleLayout.EventSchema, Encoding.UTF8.GetBytes(EventSchema.OfLeaf().ToJsonString()));
            var accounts = await InstallationAsync(keys, cancellationToken);
            var history = new SignedHistory(project, files);
            await AddReportAsync(documents, history, head, checkpoint, accounts, cancellationToken);
            await BundleInstallation.AddAsync(
                documents,
                installation,
                accounts,
                history,
                keys.Signer,
                cancellationToken
            );
            await BundleStamps.AddAsync(documents, store, project, head.Size, cancellationToken);
            if (keys.Earlier.Count > 0)
            {
                documents.Add(
                    BundleLayout.RetiredKeys,
                    Encoding.UTF8.GetBytes(string.Concat(keys.Earlier.Select(key => $"{key}\n")))
                );
            }

            return new(
                checkpoint.Note,
                keys.Signer,
                latest.Time,
                log.LeavesAsync(project, head.Size, cancellationToken),
                async sha256 => (await files.ReadAsync(project, sha256, cancellationToken))?.Content,
                documents
            );
        }

        // A key is rotated beside the service, which learns of it when it next signs.
        private async Task<InstallationHistory> InstallationAsync(LogKeys keys, CancellationToken cancel)
        {
            var history = await installation.ReadAsync(cancel);
            if (
                history.Entries.LastOrDefault(entry => entry.Change == InstallationEntry.KeyInUse)?.Name
                != keys.Signer.Verifier.ToString()
            )
            {
                await installation.RecordAsync([], cancel);
            }

            return await installation.ReadAsync(cancel, afresh: true);
        }

        // A bundle is needed most when something is wrong, so it goes out whatever becomes of its report.
        private async Task AddReportAsync(
            Dictionary<string, byte[]> documents,
            SignedHistory history,
            Checkpoint head,
            SignedCheckpoint checkpoint,
            InstallationHistory accounts,
            CancellationToken cancel
        )
        {
            try
            {
                await history.ReadAsync(log, head, cancel);
                var material = await history.MaterialAsync(
                    checkpoint,
                    accounts,
                    DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime),
                    cancel
                );
                documents.Add(
                    "report.html",
                    (await ReportFile.RenderAsync(await ReportComposer.ComposeAsync(material), services)).Content
                );
            }
            catch (Exception failure) when (!cancel.IsCancellationRequested)
            {
                logger.Error(failure, "The bundle of {Project} has no report", history.State.Key);
                var cause = (failure as RefusalException)?.Message ?? "The service's log says why.";
                documents.Add("report-missing.txt", Encoding.UTF8.GetBytes($"The report could not be made. {cause}\n"));
            }
        }

        private static string Guide(string project, Checkpoint head) =>
            $"""
                # Audit bundle of the project {project}

                It holds {Wording.Count(head.Size, "revision")}, one a line in `revisions.jsonl`. To check it:

                    occuhealth verify {FileName(project)} --key KEY --checkpoint KEPT

                Get KEY from the service's operator, not from this bundle: whoever could forge a bundle could also put
                their own key in it. KEPT is optional: the `checkpoint` entry of an earlier bundle. Keep this one's, somewhere
                that the operator cannot change. Only a kept checkpoint shows a history rewritten by someone who holds the signing key.

                `docs/bundle.md` describes each entry, and how to check them without OccuHealth. `docs/methods.md` describes
                the calculations, in method version {Domain.Assessments.Assessor.MethodVersion}. `report.html` is the last revision's report.

                """;
    }
}
