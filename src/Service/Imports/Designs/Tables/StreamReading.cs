using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Tables;

/// <summary>A stream's place in one block.</summary>
internal sealed record StreamColumn(StreamSections Sections, int Index)
{
    public GridCell Tag => Sections.Block.Tags[Index];
}

/// <summary>Turns the cells of each stream into its composition and phase.</summary>
/// <param name="grid">The sheet.</param>
/// <param name="options">What the user stated.</param>
/// <param name="names">Matches components to substances.</param>
/// <param name="molarMasses">In g/mol, by the file's name for a component, where the file implies them.</param>
internal sealed class StreamReading(
    Grid grid,
    TableOptions options,
    ComponentNames names,
    IReadOnlyDictionary<string, double> molarMasses
)
{
    private const double Tolerance = 0.01 + 1e-9;

    public Dictionary<string, Substance> Substances { get; } = [];

    public Dictionary<string, string> Places { get; } = [];

    public SortedSet<string> WithoutMolarMass { get; } = new(StringComparer.Ordinal);

    /// <summary>Null for a stream that is empty or has no flow.</summary>
    public (ProcessStream Stream, ComponentSection From)? Read(IReadOnlyList<StreamColumn> columns)
    {
        var totalFlows = columns
            .SelectMany(column =>
                column
                    .Sections.Block.Lines.Where(line =>
                        line.Label is { Kind: LabelKind.Heading or LabelKind.Total, Measure.IsFlow: true }
                    )
                    .Take(1)
                    .Select(line => At(line, column))
            )
            .OfType<double>()
            .ToList();
        var offered = columns
            .SelectMany(column => column.Sections.All.Select(section => (column, section)))
            .OrderBy(each => each.section.IsMixedOnly)
            .ThenBy(each => each.section.Basis != Basis.Mass)
            .ThenBy(each => each.section.IsFlow);
        var (chosen, from) = offered.FirstOrDefault(each =>
            each.section.Components.Any(component => At(component.Line, each.column) is not (null or 0))
        );
        if (chosen is null && totalFlows.Exists(flow => flow > 0))
        {
            throw grid.Error(
                columns[0].Tag,
                $"Stream {Wording.Quote(columns[0].Tag.Text)} has a flow but no composition. "
                    + $"Fill it in, or remove the stream."
            );
        }

        if (chosen is null || totalFlows is [0, ..])
        {
            return null;
        }

        var basis = from.Basis
            ?? options[StreamTableConverter.BasisOption] switch
            {
                "mass" => Basis.Mass,
                "mole" => Basis.Mole,
                _ => throw grid.Error(
                    from.Components[0].Line.At,
                    $"The table does not say whether its compositions are by mass or by mole. "
                        + $"{StreamTableConverter.BasisOption.Advice}"
                ),
            };
        var (shares, isPartial) = Shares(chosen, from, basis);
        var parts = shares
            .Where(share => share.Value > 0)
            .Select(share => (share.Line, share.Value, Component: Resolve(share.Line.Label.Name)))
            .ToList();
        var unknown = parts
            .Where(part => basis == Basis.Mole && MolarMassOf(part.Component) is null)
            .Select(part => part.Component.Name)
            .ToList();
        WithoutMolarMass.UnionWith(unknown);
        if (basis == Basis.Mole && unknown.Count == 0)
        {
            // w_i = x_i M_i / sum(x_j M_j)
            var mean = parts.Sum(part => part.Value * MolarMassOf(part.Component)!.Value);
            parts =
            [
                .. parts.Select(part => part with { Value = part.Value * MolarMassOf(part.Component)!.Value / mean }),
            ];
        }

        var path = new InputPath("streams", chosen.Tag.Text);
        Places[path.Key] = grid.PlaceOf(chosen.Tag);
        parts.ForEach(part =>
            Places[path.Then("composition").Then(part.Component.Id).Key] = grid.PlaceOf(part.Line.Cells[chosen.Index])
        );
        return (
            new()
            {
                Phase = PhaseOf(columns, path.Then("phase")),
                Composition = parts
                    .GroupBy(part => part.Component.Id)
                    .ToMap(same => same.Key, same => Rounding.ToSignificant(100 * same.Sum(part => part.Value), 12)),
                Basis = unknown.Count > 0 ? Basis.Mole : null,
                Remainder = isPartial ? Remainder.Unassessed : null,
            },
            from
        );
    }

    // Twelve digits drop the noise of binary arithmetic, so that the same table gives the same study.

    private double? At(StreamLine? line, StreamColumn column) =>
        line is not null && line.Cells.TryGetValue(column.Index, out var cell) ? grid.Number(cell) : null;

    private double? MolarMassOf(Component component) =>
        molarMasses.TryGetValue(component.Name, out var implied) ? implied : component.MolarMass?.In("g/mol");

    private Component Resolve(string name)
    {
        var component = names.Resolve(name);
        Substances[component.Id] =
            component.MolarMass is null && molarMasses.TryGetValue(name, out var implied)
                ? component.Entry with
                {
                    MolarMass = Quantity<MolarMass>.Of(Math.Round(implied, 4), "g/mol"),
                }
                : component.Entry;
        return component;
    }

    private (List<(StreamLine Line, double Value)> Shares, bool IsPartial) Shares(
        StreamColumn column,
        ComponentSection section,
        Basis basis
    )
    {
        var values = new List<(StreamLine Line, double Value)>();
        var blanks = new List<string>();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var unit = section.Components[0].Measure.Unit;
        foreach (var (line, measure) in section.Components)
        {
            if (!seen.Add(line.Label.Name) || measure.Unit != unit)
            {
                throw grid.Error(
                    line.At,
                    measure.Unit != unit
                        ? $"This flow is in {Wording.Quote(measure.Unit)} and the first "
                            + $"in {Wording.Quote(unit)}. Use one unit."
                        : $"{Wording.Quote(line.Label.Name)} is listed twice. Keep one."
                );
            }

            if (At(line, column) is not { } value)
            {
                blanks.Add(line.Label.Name);
                continue;
            }

            var cell = line.Cells[column.Index];
            values.Add(
                (
                    line,
                    value is >= 0 and < 1e100
                        ? value * (cell.IsPercent ? 1 : measure.Scale)
                        : throw grid.Error(
                            cell,
                            $"{Wording.Quote(cell.Text)} cannot be an amount of {Wording.Quote(line.Label.Name)}."
                        )
                )
            );
        }

        var sum = values.Sum(each => each.Value);
        var mayBePartial = options[StreamTableConverter.RemainderOption] is not null && basis == Basis.Mass;
        var whole = section.IsFlow
            ? (section.Total?.Label.Measure?.Unit ?? "") is var totalUnit
            && (totalUnit == unit || totalUnit.Length == 0)
                ? At(section.Total, column) ?? sum
                : sum
            : section.Components[0].Measure.Scale == 1
            && sum > 1 + Tolerance
            && (Math.Abs((sum / 100) - 1) <= Tolerance || (section.Basis is null && sum > 2))
                ? 100
                : 1;
        var isShort = sum < whole * (1 - Tolerance);
        if (sum > whole * (1 + Tolerance) || (isShort && !mayBePartial))
        {
            var cause = isShort && blanks.Count > 0 ? $" It has no value for {Wording.Some(blanks)}." : "";
            var remedy =
                isShort && basis == Basis.Mass
                    ? $" Complete it, or say that the rest is left out on purpose. "
                        + $"{StreamTableConverter.RemainderOption.Advice}"
                    : " Correct it.";
            throw grid.Error(
                column.Tag,
                $"The components of stream {Wording.Quote(column.Tag.Text)} total "
                    + $"{Wording.Figure(100 * sum / whole)} % of it, and must total 100 ± 1.{cause}{remedy}"
            );
        }

        return (
            [.. values.Select(each => each with { Value = each.Value / (section.IsFlow && !isShort ? sum : whole) })],
            isShort
        );
    }

    private Phase? PhaseOf(IReadOnlyList<StreamColumn> columns, InputPath path)
    {
        var given = columns
            .SelectMany(column =>
                column
                    .Sections.Phases.Where(line => line.Cells.TryGetValue(column.Index, out var cell) && !cell.IsBlank)
                    .Select(line => (line.Label, Cell: line.Cells[column.Index]))
            )
            .ToList();
        double? Fraction(LabelKind kind)
        {
            if (given.Find(each => each.Label.Kind == kind) is not { Label: not null } found)
            {
                return null;
            }

            var value = grid.Number(found.Cell) * (found.Cell.IsPercent ? 1 : found.Label.Measure?.Scale ?? 1);
            Places.TryAdd(path.Key, grid.PlaceOf(found.Cell));
            return value is >= -1e-9 and <= 1 + 1e-9
                ? value
                : throw grid.Error(found.Cell, $"{Wording.Quote(found.Cell.Text)} is not a fraction from 0 to 1.");
        }

        var vapour = Fraction(LabelKind.VapourFraction);
        var solid = Fraction(LabelKind.SolidFraction) ?? 0;
        if (vapour is not null || solid >= 1 - 1e-6)
        {
            if (solid >= 1 - 1e-6)
            {
                return Phase.Solid;
            }

            if (vapour <= 1e-6)
            {
                return Phase.Liquid;
            }

            if (vapour + solid >= 1 - 1e-6)
            {
                return Phase.Gas;
            }

            return Phase.TwoPhase;
        }

        if (given.Find(each => each.Label.Kind == LabelKind.Phase) is not { Label: not null, Cell: var word })
        {
            return null;
        }

        Places[path.Key] = grid.PlaceOf(word);
        return Column.KeyOf(word.Text).Replace("phase", "", StringComparison.Ordinal) switch
        {
            "gas" or "vapor" or "vapour" or "vap" or "v" or "g" => Phase.Gas,
            "liquid" or "liq" or "l" or "lightliquid" or "heavyliquid" or "aqueous" => Phase.Liquid,
            "two" or "2" or "mixed" or "mixture" or "vl" or "lv" or "gasliquid" or "vaporliquid" or "vapourliquid" =>
                Phase.TwoPhase,
            "solid" or "s" => Phase.Solid,
            "missing" => null,
            _ => throw grid.Error(
                word,
                $"{Wording.Quote(word.Text)} is not a phase. Write gas, liquid, two-phase or solid."
            ),
        };
    }
}
