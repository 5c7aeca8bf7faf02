using OccuHealth.Domain.Imports;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs;

/// <summary>
/// Reads one kind of design file as sections of a study. Converters are found at start, and serve both `convert` and
/// `import`.
/// </summary>
internal interface IConverter
{
    /// <summary>The value of the option 'kind'. It is stored in the log.</summary>
    string Kind { get; }

    /// <summary>Such as "a DEXPI P&amp;ID".</summary>
    string Title { get; }

    /// <summary>Its place among the importers; the lowest is asked first whether it knows a file.</summary>
    int Order { get; }

    /// <summary>Its own options, beside the table reader's.</summary>
    IReadOnlyList<TableOption> Options { get; }

    bool Recognises(InputFile file, TableOptions options);

    Converted Convert(InputFile file, TableOptions options, ComponentNames components);
}

internal sealed record Converted(Conversion Sections)
{
    /// <summary>What the file calls itself, such as its drawing number, by which its next issue is known.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// The cell, row or tag that each entry or value is from, by its <see cref="Domain.Documents.InputPath.Key"/>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Places { get; init; } = new Dictionary<string, string>();

    /// <summary>How the file was understood, and what in it has no counterpart in a study.</summary>
    public IReadOnlyList<DisplayTable> Tables { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}
