using OccuHealth.Domain.Library;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Designs.Tables;

/// <summary>The components of a block in one measure.</summary>
/// <param name="Basis">Null where the table does not say.</param>
/// <param name="IsFlow">False for shares.</param>
/// <param name="IsMixedOnly">True in Aspen's MIXED substream, which leaves solids out.</param>
internal sealed record ComponentSection(Basis? Basis, bool IsFlow, bool IsMixedOnly)
{
    public List<(StreamLine Line, Measure Measure)> Components { get; } = [];

    public StreamLine? Total { get; set; }
}

/// <summary>Sorts the lines of a block into lists of components and what tells the phase.</summary>
internal sealed class StreamSections
{
    public StreamSections(StreamBlock block)
    {
        Block = block;
        var unheaded = block.Stated ?? new(null, false);
        var scope = LabelKind.WholeStream;
        var current = (Measure?)unheaded;
        var hasComponents = false;
        var totals = new Dictionary<(Basis?, bool, bool), StreamLine>();
        foreach (var line in block.Lines)
        {
            var label = line.Label;
            var isMixed = scope == LabelKind.MixedSubstream;
            if (
                label.Kind is LabelKind.WholeStream or LabelKind.MixedSubstream or LabelKind.PartOfStream
                && line.Cells.Count == 0
            )
            {
                scope = label.Kind;
                current = null;
            }
            else if (scope == LabelKind.PartOfStream)
            {
                continue;
            }
            else if (label.Kind is LabelKind.Heading or LabelKind.Total)
            {
                if ((label.Measure ?? current) is { } of && line.Cells.Count > 0)
                {
                    totals.TryAdd((of.Basis, of.IsFlow, isMixed), line);
                }

                // Under a title such as "wt%", a total flow is one more property.
                var isTotal =
                    label.Kind == LabelKind.Total || (line.Cells.Count > 0 && block.Stated is { IsFlow: false });
                current = isTotal
                    ? hasComponents
                        ? null
                        : current
                    : label.Measure! with
                    {
                        Basis = label.Measure.Basis ?? block.Stated?.Basis,
                    };
            }
            else if (label.Kind != LabelKind.Component)
            {
                Phases.AddRange(
                    label.Kind is LabelKind.Phase or LabelKind.VapourFraction or LabelKind.SolidFraction ? [line] : []
                );
                current =
                    hasComponents || current?.IsFlow == true
                        ? block.Stated is null && !hasComponents
                            ? unheaded
                            : block.Stated
                        : current;
            }
            else if (line.Cells.Values.Any(cell => cell.IsNumber) || (IsKnown(label.Name) && line.Cells.Count > 0))
            {
                current = line.FollowsGap && hasComponents && !IsKnown(label.Name) ? null : current;
                if (
                    (label.Measure is { } own ? own with { Basis = own.Basis ?? current?.Basis } : current)
                    is not { } measure
                )
                {
                    Unread.Add(label.Name);
                    continue;
                }

                if (
                    All.Find(each =>
                        (each.Basis, each.IsFlow, each.IsMixedOnly) == (measure.Basis, measure.IsFlow, isMixed)
                    )
                    is not { } section
                )
                {
                    All.Add(section = new(measure.Basis, measure.IsFlow, isMixed));
                }

                section.Components.Add((line, measure));
                hasComponents |= measure.Basis is not null || IsKnown(label.Name);
            }
        }

        All.ForEach(section =>
            section.Total = totals.GetValueOrDefault((section.Basis, section.IsFlow, section.IsMixedOnly))
        );
        if (All.Exists(section => section.Basis is not null))
        {
            Unread.AddRange(
                All.Where(section => section.Basis is null)
                    .SelectMany(section => section.Components)
                    .Select(each => each.Line.Label.Name)
            );
            All.RemoveAll(section => section.Basis is null);
        }
    }

    public StreamBlock Block { get; }

    public List<ComponentSection> All { get; } = [];

    public List<StreamLine> Phases { get; } = [];

    /// <summary>Lines with numbers that are in no list of components.</summary>
    public List<string> Unread { get; } = [];

    /// <summary>How much it looks like a stream table, to tell which way a sheet runs. Zero if not at all.</summary>
    public int Likeness
    {
        get
        {
            var lines = All.SelectMany(section => section.Components).Select(each => each.Line).ToList();
            var labelled = Block.Lines.Count(line =>
                line.Label is { Kind: LabelKind.Heading or LabelKind.Component, Measure.Basis: not null }
            );
            return lines.Count == 0 || Block.Tags.Count == 0
                ? 0
                : (All[0].Basis is null ? 0 : 1)
                    + lines.Count(line => IsKnown(line.Label.Name))
                    + (10 * (labelled + Phases.Count));
        }
    }

    private static bool IsKnown(string name) => SubstanceLibrary.Named(name).Count > 0;
}
