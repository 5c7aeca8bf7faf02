using System.Globalization;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Tables;

/// <summary>A heat and material balance, as a simulator or a person lays it out.</summary>
internal sealed class StreamTableConverter : IConverter
{
    public static readonly TableOption BasisOption = new(
        "basis",
        "What a stream table's compositions are by, where it does not say.",
        "mass",
        "mole"
    );
    public static readonly TableOption RemainderOption = new(
        "remainder",
        "Says that compositions by mass which total less than 100 % leave the rest out on purpose.",
        "unassessed"
    );

    public string Kind => "streams";

    public string Title => "a stream table";

    public int Order => 60;

    public IReadOnlyList<TableOption> Options => [BasisOption, RemainderOption];

    public bool Recognises(InputFile file, TableOptions options) =>
        new TableFile(file, options).Sheets.Any(sheet => Search(sheet, options) is not null);

    public Converted Convert(InputFile file, TableOptions options, ComponentNames components)
    {
        var table = new TableFile(file, options);
        var grid = new Grid(SheetOf(table), options);
        var all = Blocks(grid);
        var blocks = OneCase(all, grid, table);
        var molarMasses = ImpliedMolarMasses(all, grid);
        var reading = new StreamReading(grid, options, components, molarMasses);
        var read = blocks
            .SelectMany(block => Columns(block, grid))
            .GroupBy(column => column.Tag.Text)
            .Select(same => (Tag: same.Key, Result: reading.Read([.. same])))
            .ToList();
        var streams = read.Where(each => each.Result is not null)
            .ToMap(each => each.Tag, each => each.Result!.Value.Stream);
        if (streams.Count == 0)
        {
            throw new InvalidInputException(grid.Sheet.Place, "No stream in the table has a composition and a flow.");
        }

        void Note(string text, IEnumerable<string> names)
        {
            if (names.Distinct().ToList() is [_, ..] some)
            {
                table.Note($"{text}: {Wording.Some(some, 20)}.");
            }
        }

        Note(
            "Left out, because they are empty or have no flow",
            read.Where(each => each.Result is null).Select(each => each.Tag)
        );
        Note(
            "Left out, because they stand apart to the right of the table",
            blocks.SelectMany(block => block.Block.Beyond).Select(cell => cell.Text)
        );
        Note(
            "Not read, because they are under no heading such as 'Mass fractions'",
            blocks.SelectMany(block => block.Unread)
        );
        Note(
            "The table gives no phase or vapour fraction for",
            streams.Where(each => each.Value.Phase is null).Select(each => each.Key)
        );
        Note(
            "Part of the stream is left unassessed in",
            streams.Where(each => each.Value.Remainder is not null).Select(each => each.Key)
        );
        Note(
            "Some streams stay in mol%. "
                + "Use --components to say which substances these are, or give them a molar mass in the study",
            reading.WithoutMolarMass
        );
        Note(
            "The flows in the file imply another molar mass than that of the matched substance. "
                + "Check, and use --components, for",
            components
                .Resolved.Where(component =>
                    molarMasses.TryGetValue(component.Name, out var implied)
                    && Math.Abs((component.MolarMass?.In("g/mol") / implied ?? 1) - 1) > 0.02
                )
                .Select(component => component.Name)
        );
        return new(new() { Streams = streams, Substances = reading.Substances.ToMap() })
        {
            Places = reading.Places,
            Notes = table.Notes,
            Tables =
            [
                new(
                    "Streams read",
                    ["Stream", "Read from", "Components"],
                    [.. read.Select(each => Row(each.Tag, each.Result))]
                ),
            ],
        };
    }

    private static Cell[] Row(string tag, (ProcessStream Stream, ComponentSection From)? read) =>
        read is var (stream, from)
            ?
            [
                tag,
                $"{from.Basis switch { Basis.Mass => "mass ", Basis.Mole => "mole ", _ => "" }}{(from.IsFlow ? "flows" : "fractions")}{(from.IsMixedOnly ? " of the MIXED substream" : "")}",
                Cell.Count(stream.Composition!.Count),
            ]
            : [tag, "left out: empty or no flow", Cell.Absent];

    private static List<StreamSections> Blocks(Grid grid) =>
        new[] { StreamLayout.AsColumns(grid), StreamLayout.AsRows(grid) }
            .Select(blocks => blocks.ConvertAll(block => new StreamSections(block)))
            .MaxBy(blocks => blocks.Select(block => block.Likeness).DefaultIfEmpty().Max())!;

    /// <summary>
    /// Null if the sheet has no stream table; otherwise whether it also speaks of streams or phases, as a table of
    /// costs does not.
    /// </summary>
    private static bool? Search(Sheet sheet, TableOptions options)
    {
        var grid = new Grid(sheet, options, 2 * TableFile.MostRowsAboveHeader);
        var texts = grid
            .Rows.SelectMany(row => row)
            .Where(cell => cell.Stored is null && !cell.IsNumber)
            .Select(cell => cell.Text)
            .Distinct()
            .ToList();
        var namesStreams = texts.Exists(StreamLabel.NamesStreams);
        if (!namesStreams && !texts.Exists(text => StreamLabel.MeasureOf(text)?.Basis is not null))
        {
            return null;
        }

        var found = Blocks(grid)
            .Where(block => block.Likeness > 0 && (block.All[0].Basis is not null || namesStreams))
            .ToList();
        return found.Count == 0
            ? null
            : namesStreams || IsNamedForStreams(sheet) || found.Exists(block => block.Phases.Count > 0);
    }

    private static bool IsNamedForStreams(Sheet sheet) =>
        sheet.Name?.Contains("stream", StringComparison.OrdinalIgnoreCase) == true;

    private static Sheet SheetOf(TableFile table)
    {
        List<Sheet> Among(bool hidden) =>
            [
                .. table
                    .Sheets.Where(sheet => sheet.IsHidden == hidden)
                    .Select(sheet => (sheet, IsPlain: Search(sheet, table.Options)))
                    .Where(each => each.IsPlain is not null)
                    .GroupBy(each => each.IsPlain, each => each.sheet)
                    .MaxBy(same => same.Key)
                    ?? Enumerable.Empty<Sheet>(),
            ];

        var candidates = Among(hidden: false) is [_, ..] visible ? visible : Among(hidden: true);
        var found = candidates.FindAll(IsNamedForStreams) is [_, ..] named ? named : candidates;
        if (found is not [var only])
        {
            throw new InvalidInputException(
                table.Name,
                found.Count > 0
                    ? $"Several sheets hold a stream table: {Wording.Some(found.Select(sheet => sheet.Name!))}. "
                        + $"{TableOption.Sheet.Advice}"
                    : "No stream table was found. One has the streams' tags in a row or column headed "
                        + "'Stream', and components under a heading such as 'Mass fractions', 'mol%' or 'kg/h'."
            );
        }

        if (table.Sheets.Count > 1)
        {
            var others =
                candidates.Count == 1
                    ? ""
                    : $" There may be streams on "
                        + $"{Wording.Some(candidates.Except(found).Select(sheet => Wording.Quote(sheet.Name!)))} "
                        + $"too; --sheet chooses another.";
            table.Note($"Read sheet {Wording.Quote(only.Name!)}, one of {table.Sheets.Count}.{others}");
        }

        return only;
    }

    /// <summary>
    /// Blocks go together until one gives a stream's components again in the same measure, which starts another case.
    /// </summary>
    private static List<StreamSections> OneCase(List<StreamSections> all, Grid grid, TableFile table)
    {
        var blocks = all.FindAll(block => block.Likeness > 0 || block.Phases.Count > 0);
        blocks.RemoveAll(block =>
            block.Phases.Count == 0
            && block.All[0].Basis is null
            && all.Exists(other => other.All is [{ Basis: not null }, ..])
        );
        string Rows(IEnumerable<StreamSections> some) =>
            Wording.Some(some.Select(block => block.Block.Row.ToString(CultureInfo.InvariantCulture)), 20);
        if (table.Options[TableOption.HeaderRow] is { } stated)
        {
            var first = blocks.FindIndex(block => block.Block.Row.ToString(CultureInfo.InvariantCulture) == stated);
            blocks =
                first >= 0
                    ? blocks[first..]
                    : throw new InvalidInputException(
                        grid.Sheet.Place,
                        $"No stream table has its header in row {Wording.Quote(stated)}. "
                            + $"There are headers in rows {Rows(blocks)}."
                    );
        }

        var given = new HashSet<(string, Basis?, bool)>();
        var taken = blocks
            .TakeWhile(block =>
                block
                    .Block.Tags.SelectMany(tag =>
                        block.All.Select(section => (tag.Text, section.Basis, section.IsFlow))
                    )
                    .Distinct()
                    .All(given.Add)
            )
            .ToList();
        if (taken.Count < blocks.Count)
        {
            table.Note(
                $"Read the table in row {Rows(taken)}. The sheet gives its streams again, as other cases, "
                    + $"in rows {Rows(blocks.Skip(taken.Count))}; --header-row chooses one of those."
            );
        }

        return taken;
    }

    private static IEnumerable<StreamColumn> Columns(StreamSections block, Grid grid)
    {
        var seen = new Dictionary<string, GridCell>();
        foreach (var (index, tag) in block.Block.Tags.Index())
        {
            yield return tag.Text.Length == 0 ? throw grid.Error(tag, "The stream has no tag.")
            : seen.TryAdd(tag.Text, tag) ? new(block, index)
            : throw grid.Error(
                tag,
                $"Stream {Wording.Quote(tag.Text)} is also in cell {seen[tag.Text].Address}. "
                    + $"Give each stream its own tag."
            );
        }
    }

    /// <summary>
    /// M = mass flow / mole flow, in g/mol, wherever a block of the sheet gives both in matching units.
    /// </summary>
    private static Dictionary<string, double> ImpliedMolarMasses(List<StreamSections> blocks, Grid grid)
    {
        var implied = new Dictionary<string, double>();
        foreach (
            var flows in blocks
                .SelectMany(block => block.All.Where(section => section.IsFlow).GroupBy(section => section.IsMixedOnly))
                .SelectMany(sections =>
                    sections.SelectMany(section => section.Components).GroupBy(each => each.Line.Label.Name)
                )
        )
        {
            if (
                flows.OrderBy(each => each.Measure.Basis).ToList()
                    is [{ Measure.Basis: Basis.Mass } mass, { Measure.Basis: Basis.Mole } mole]
                && mass.Measure.Unit.Length > 0
                && mass.Measure.Unit
                    == mole.Measure.Unit.Replace("kmol", "kgmol", StringComparison.Ordinal)
                        .Replace("mole", "", StringComparison.Ordinal)
                        .Replace("mol", "", StringComparison.Ordinal)
            )
            {
                // The largest flow has lost the least to rounding.
                var (index, moles) = mole
                    .Line.Cells.Where(cell => cell.Value.IsNumber)
                    .Select(cell => (cell.Key, grid.Number(cell.Value)))
                    .DefaultIfEmpty()
                    .MaxBy(each => each.Item2);
                if (
                    moles >= 1
                    && mass.Line.Cells.TryGetValue(index, out var cell)
                    && cell.IsNumber
                    && grid.Number(cell) / moles is >= 1 and < 1e7 and var ratio
                )
                {
                    implied.TryAdd(flows.Key, ratio);
                }
            }
        }

        return implied;
    }
}
