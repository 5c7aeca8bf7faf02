using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Imports;

/// <summary>What the user has said once about a project's files, for every later one.</summary>
/// <param name="Components">A file's component to a substance.</param>
/// <param name="Lines">A drawing's line to a stream.</param>
/// <param name="Units">A file's equipment to a unit.</param>
public sealed record ImportMappings(Map<string> Components, Map<string> Lines, Map<string> Units)
{
    public static ImportMappings None { get; } = new(Map<string>.Empty, Map<string>.Empty, Map<string>.Empty);

    public ImportMappings With(ImportMappings stated) =>
        new(Components.SetAll(stated.Components), Lines.SetAll(stated.Lines), Units.SetAll(stated.Units));

    /// <summary>Gives leak sources their streams, and equipment the study's names for it.</summary>
    public Conversion ApplyTo(Conversion file)
    {
        var streamOnLine = ByLine(Lines);
        var unitOnLine = ByLine(Units);
        return Lines.Count + Units.Count == 0
            ? file
            : file with
            {
                Units = file.Units.ToMap(unit => Units.GetValueOrDefault(unit.Key, unit.Key), unit => unit.Value),
                LeakSources = file.LeakSources.ToMap(
                    source => source.Key,
                    source =>
                        source.Value with
                        {
                            Stream = source.Value.Stream ?? streamOnLine(source.Value.Line),
                            Unit = UnitOf(source.Value.Unit) ?? unitOnLine(source.Value.Line),
                        }
                ),
            };
    }

    private string? UnitOf(string? unit) => unit is null ? null : Units.GetValueOrDefault(unit, unit);

    // A line's own entry wins, and then the longest start with a * after it.
    private static Func<string?, string?> ByLine(Map<string> stated)
    {
        var patterns = stated
            .Where(entry => entry.Key.EndsWith('*'))
            .OrderByDescending(entry => entry.Key.Length)
            .ToList();
        return line =>
            line is null
                ? null
                : stated.GetValueOrDefault(line)
                    ?? patterns.Find(pattern => line.StartsWith(pattern.Key[..^1], StringComparison.Ordinal)).Value;
    }
}

/// <param name="Kind">What the file was read as.</param>
/// <param name="Named">Whether the file or the user named it. Otherwise its next issue is known by its entries.</param>
/// <param name="Sections">The <see cref="Conversion"/> of its last issue, as JSON.</param>
public sealed record ImportedSource(string Kind, bool Named, FileReference Sections);

public sealed record ImportMemory(Map<ImportedSource> Sources, ImportMappings Mappings)
{
    public static ImportMemory None { get; } = new(Map<ImportedSource>.Empty, ImportMappings.None);
}

/// <summary>
/// Keeps what an issue of a drawing, simulation or list said, so that the next one records only its differences.
/// </summary>
public sealed record DesignImported(string Name, ImportedSource Source, ImportMappings Stated) : RecordEvent
{
    public override string Subject() => "imports";

    public override string Sentence() => $"read as the latest issue of {Name}";

    public override IEnumerable<FileReference> Files() => [Source.Sections];

    public override ProjectState ApplyTo(ProjectState state, RevisionRecorded revision) =>
        state with
        {
            Imports = new(state.Imports.Sources.Set(Name, Source), state.Imports.Mappings.With(Stated)),
        };
}
