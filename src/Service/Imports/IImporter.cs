using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Imports;

/// <summary>One kind of file that can become a revision. Importers are found at start, and hold no state.</summary>
internal interface IImporter
{
    /// <summary>The value of the option 'kind'. It is stored in the log.</summary>
    string Kind { get; }

    string Title { get; }

    /// <summary>
    /// The lowest is asked first whether it knows a file, so one that takes almost any table comes last.
    /// </summary>
    int Order { get; }

    /// <summary>Its own options, beside the table reader's.</summary>
    IReadOnlyList<TableOption> Options { get; }

    bool Recognises(ImportSource source, ProjectState state);

    /// <summary>Works out what the file would change. It stores nothing, and is run for a preview too.</summary>
    Task<ImportPlan> PlanAsync(
        ImportSource source,
        ProjectState state,
        IServiceProvider services,
        CancellationToken cancel
    );
}

internal sealed record ImportSource(InputFile File, FileReference Reference, TableOptions Options);

internal sealed record ImportPlan
{
    /// <summary>The design with the file in it; null when the design stays as it is.</summary>
    public Study? Study { get; init; }

    /// <summary>What is recorded beside the design's changes.</summary>
    public IReadOnlyList<ProjectEvent> Events { get; init; } = [];

    /// <summary>Files made from the imported one, which the events cite.</summary>
    public IReadOnlyList<(string Name, byte[] Content)> Derived { get; init; } = [];

    /// <summary>
    /// The cell, row or tag that each entry or value is from, by its <see cref="Domain.Documents.InputPath.Key"/>, for
    /// `explain`.
    /// </summary>
    public IReadOnlyDictionary<string, string> Places { get; init; } = new Dictionary<string, string>();

    /// <summary>False when the plan reads only the study's substances, so that another edit leaves it valid.</summary>
    public bool NeedsWholeDesign { get; init; } = true;

    /// <summary>Stored in the revision's transaction, but outside the log.</summary>
    public IReadOnlyList<object> Documents { get; init; } = [];

    public bool KeepsFile { get; init; } = true;

    /// <summary>How the file was understood.</summary>
    public IReadOnlyList<DisplayTable> Tables { get; init; } = [];

    public IReadOnlyList<Charts.Chart> Charts { get; init; } = [];

    /// <summary>What was inferred, skipped or is worth a second look.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
