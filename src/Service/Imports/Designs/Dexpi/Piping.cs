namespace OccuHealth.Service.Designs.Dexpi;

/// <summary>What follows from how a drawing's items are connected.</summary>
internal sealed class Piping
{
    private readonly ILookup<string?, Item> _segmentsAt;
    private readonly Dictionary<Item, Item> _equipmentOfLine;
    private readonly HashSet<Item> _afterFlange = [];
    private readonly HashSet<Item> _beforeFlange = [];

    public Piping(Drawing drawing)
    {
        var segments = drawing.Items.Where(item => item.Role == Role.Segment).ToList();
        var ends = segments
            .SelectMany(segment =>
                new[] { segment.From, segment.To }.OfType<string>().Select(end => (End: (string?)end, Segment: segment))
            )
            .ToList();
        _segmentsAt = ends.ToLookup(end => end.End, end => end.Segment);
        _equipmentOfLine = drawing
            .Items.Where(item => item.Within(Role.Equipment) is not null)
            .SelectMany(item =>
                _segmentsAt[item.Id]
                    .Select(segment =>
                        (Line: segment.Within(Role.Line) ?? segment, Equipment: item.Within(Role.Equipment)!)
                    )
            )
            .Distinct()
            .GroupBy(pair => pair.Line)
            .Where(line => line.Count() == 1)
            .ToDictionary(line => line.Key, line => line.First().Equipment);
        foreach (var (first, second) in segments.SelectMany(segment => segment.Parts.Zip(segment.Parts.Skip(1))))
        {
            _afterFlange.UnionWith(IsFlange(first) ? [second] : []);
            _beforeFlange.UnionWith(IsFlange(second) ? [first] : []);
        }
    }

    public static Item? LineOf(Item item) => item.Within(Role.Line) ?? item.Within(Role.Segment);

    /// <summary>The equipment that the item is on, or the only one that its line touches.</summary>
    public Item? EquipmentOf(Item item) =>
        item.Within(Role.Equipment) ?? (LineOf(item) is { } line ? _equipmentOfLine.GetValueOrDefault(line) : null);

    /// <summary>True for the last item of a branch that starts somewhere and leads nowhere.</summary>
    public bool EndsOpen(Item item) =>
        item.Parent is { Role: Role.Segment, From: not null } segment
        && segment.Parts[^1] == item
        && (segment.To is null || segment.To == item.Id)
        && _segmentsAt[item.Id].Concat(_segmentsAt[segment.Id]).All(other => other == segment);

    /// <summary>Two joints for an item in a pipe and one for a nozzle, less those that are drawn.</summary>
    public int ImpliedFlanges(Item item) =>
        item.Role switch
        {
            Role.Nozzle => _segmentsAt[item.Id]
                .Any(segment => segment.Parts.Count > 0 && IsFlange(segment.Parts[segment.From == item.Id ? 0 : ^1]))
                ? 0
                : 1,
            Role.Piping when LeakClasses.IsFlanged(item.Class) => (_afterFlange.Contains(item) ? 0 : 1)
                + (_beforeFlange.Contains(item) || EndsOpen(item) ? 0 : 1),
            _ => 0,
        };

    private static bool IsFlange(Item item) => LeakClasses.TypeOf(item.Class) == "flange";
}
