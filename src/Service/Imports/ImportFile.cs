using System.Text.Json;
using FluentValidation;
using Marten;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;
using OccuHealth.Projections.Files;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Revisions;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Imports;

/// <param name="Kind">What the file was read as.</param>
/// <param name="File">Its name and SHA-256.</param>
/// <param name="Revision">The new revision; for a preview or when nothing changes, the current one.</param>
/// <param name="Changed">Whether it became a revision, or in a preview would.</param>
internal sealed record ImportResult(string? Kind, FileReference File, int Revision, bool Changed)
{
    public bool DryRun { get; init; }

    /// <summary>How the file was understood.</summary>
    public IReadOnlyList<Table> Tables { get; init; } = [];

    /// <summary>For the page alone.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public IReadOnlyList<Charts.Chart> Charts { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What it does to the design's inputs and figures.</summary>
    public Comparison? Comparison { get; init; }

    public IEnumerable<Table> AllTables() => Tables.Concat(Comparison is null ? [] : ComparisonTables.All(Comparison));

    public string Sentence()
    {
        if (!Changed)
        {
            return $"{File.Name} changes nothing. The project stays at revision {Revision}.";
        }

        if (DryRun)
        {
            return $"Read {File.Name} as {Kind}, against revision {Revision}. Nothing is recorded yet.";
        }

        return $"Recorded {File.Name} as revision {Revision}.";
    }
}

/// <summary>
/// The one flow for every kind of file: recognise it, preview what it would change, or record that as one revision.
/// </summary>
internal sealed record ImportFile(string Project, string? Name, byte[] Content, Map<string> Options)
    : ProjectUseCase<ImportResult>(Project, Access.Design),
        IRouted
{
    private static readonly string[] OwnParameters = ["name", "reason", "dryRun", "baseRevision"];

    public string? Reason { get; init; }

    public bool DryRun { get; init; }

    /// <summary>The revision that was previewed. If the study has changed since, the import is refused.</summary>
    public int? BaseRevision { get; init; }

    public Idempotency? Idempotency { get; init; }

    public static void Map(ApiRoutes api) =>
        api
            .Project.MapPost(
                "/imports",
                async (
                    string key,
                    string? name,
                    string? reason,
                    bool? dryRun,
                    int? baseRevision,
                    HttpRequest http,
                    ISender sender,
                    CancellationToken cancel
                ) =>
                {
                    var content = await RequestBody.BytesAsync(http);
                    var options = http
                        .Query.Where(pair => !OwnParameters.Contains(pair.Key, StringComparer.OrdinalIgnoreCase))
                        .ToMap(pair => pair.Key, pair => pair.Value.ToString());
                    var result = await sender.Send(
                        new ImportFile(key, name, content, options)
                        {
                            Reason = reason,
                            DryRun = dryRun == true,
                            BaseRevision = baseRevision,
                            Idempotency = RequestBody.IdempotencyOf(http, content),
                        },
                        cancel
                    );
                    return result is { Changed: true, DryRun: false }
                        ? Results.Created($"/api/v1/projects/{key}/revisions/{result.Revision}", result)
                        : Results.Ok(result);
                }
            )
            .Takes<byte[]>()
            .Produces<ImportResult>(StatusCodes.Status201Created)
            .Produces<ImportResult>()
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Import the body as a file, or with dryRun preview it")
            .WithDescription(
                string.Join(
                    "\n",
                    Importers
                        .Options.Select(option => $"- `{option.Name}`: {option.Description}")
                        .Prepend("Further query parameters:\n")
                )
            );

    internal sealed class Validator : AbstractValidator<ImportFile>
    {
        public Validator()
        {
            When(request => !request.DryRun, () => RuleFor(request => request.Reason).IsReason());
            RuleFor(request => request.Content)
                .NotEmpty()
                .WithMessage("Give a file that is not empty.")
                .OverridePropertyName("file");
            RuleFor(request => request.Options)
                .Custom(
                    (options, context) =>
                    {
                        foreach (var (name, value) in options)
                        {
                            var known = Importers.Options.Select(option => option.Name).ToList();
                            if (
                                (
                                    known.Contains(name)
                                        ? PlainText.Fault(value, PlainText.MaxLength)
                                        : $"There is no option {Wording.Quote(name)}. {Wording.Remedy(name, known)}"
                                ) is
                                { } fault
                            )
                            {
                                context.AddFailure(known.Contains(name) ? name : "options", fault);
                            }
                        }
                    }
                );
        }
    }

    internal sealed class Handler(RevisionWriter writer, ProjectReader reader, Caller caller, IServiceProvider services)
        : IRequestHandler<ImportFile, ImportResult>
    {
        public async Task<ImportResult> Handle(ImportFile request, CancellationToken cancellationToken)
        {
            var file = FileReference.Of(
                request.Content,
                string.IsNullOrWhiteSpace(request.Name) ? "file" : request.Name
            );
            var source = new ImportSource(InputFile.FromBytes(file.Name, request.Content), file, new(request.Options));
            var result = new ImportResult(null, file, 0, false);

            async Task<IReadOnlyList<ProjectEvent>> DecideAsync(ProjectState state, IDocumentSession? transaction)
            {
                Design.RequireCurrent(ProjectReader.Existing(state), request.BaseRevision ?? state.Revision);
                var importer = Importers.For(source.File, source.Options, candidate =>
                    candidate.Recognises(source, state)
                );
                var plan = await importer.PlanAsync(source, state, services, cancellationToken);
                var design = plan.Study is null ? [] : Design.Revise(state, plan.Study);
                result = new(importer.Kind, file, state.Revision, design.Count + plan.Events.Count > 0)
                {
                    DryRun = request.DryRun,
                    Tables = plan.Tables,
                    Charts = plan.Charts,
                    Notes = plan.Notes,
                    Comparison = design.Count == 0 ? null : Comparison.Of(state.Study, plan.Study!),
                };
                if (transaction is null || !result.Changed)
                {
                    return [];
                }

                foreach (
                    var (name, content) in plan.KeepsFile
                        ? plan.Derived.Append((file.Name, request.Content))
                        : plan.Derived
                )
                {
                    StoredFiles.Add(transaction, state.Key, content, name);
                }

                var places = PlacesOf(design, plan.Places) is { Count: > 0 } cited
                    ? StoredFiles.Add(transaction, state.Key, JsonSerializer.SerializeToUtf8Bytes(cited), "places.json")
                    : null;
                return
                [
                    new FileImported(importer.Kind, file, plan.KeepsFile, request.Options) { Places = places },
                    .. design,
                    .. plan.Events,
                ];
            }

            if (request.DryRun)
            {
                await DecideAsync(
                    await reader.StateAsync(request.Project, RevisionChoice.Latest, cancellationToken),
                    null
                );
                return result;
            }

            var recorded = await writer.RecordAsync(
                request.Project,
                new(caller.Name, request.Reason!, request.Idempotency),
                DecideAsync,
                cancellationToken
            );
            return result with { Revision = recorded.Revision, Changed = recorded.Changed };
        }

        private static Dictionary<string, string> PlacesOf(
            IReadOnlyList<ProjectEvent> design,
            IReadOnlyDictionary<string, string> places
        )
        {
            var changed = design
                .OfType<Domain.Studies.DesignEvent>()
                .SelectMany(change => change.Subjects())
                .Select(subject => subject.Key)
                .ToHashSet();
            return places
                .Where(place =>
                    place.Key.Split('\t') is var keys
                    && (changed.Contains(keys[0]) || changed.Contains(string.Join('\t', keys.Take(2))))
                )
                .ToDictionary();
        }
    }
}
