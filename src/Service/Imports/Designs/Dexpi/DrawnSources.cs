using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Designs.Dexpi;

/// <summary>The leak sources and units of one drawing, under ids that its next issue gives them too.</summary>
internal sealed class DrawnSources
{
    private const int LongestPart = 40;

    private readonly string _number;
    private readonly Piping _piping;
    private readonly HashSet<string> _repeatedTags;
    private readonly Dictionary<Item, string> _names = [];
    private readonly Dictionary<string, int> _uses = [];

    public DrawnSources(Drawing drawing, string number, bool implyFlanges)
    {
        _number = Short(number);
        _piping = new(drawing);
        _repeatedTags =
        [
            .. drawing
                .Items.Where(item =>
                    item.Role is Role.Piping or Role.Equipment
                    && item.Tag is not null
                    && (item.Role == Role.Piping || TypeOf(item) is not null || item.Parent is null)
                )
                .CountBy(item => Short(item.Tag!))
                .Where(tag => tag.Value > 1)
                .Select(tag => tag.Key),
        ];
        foreach (var item in drawing.Items.Where(item => item.Role is Role.Piping or Role.Equipment or Role.Nozzle))
        {
            var type = TypeOf(item);
            var open = _piping.EndsOpen(item);
            if (type is null)
            {
                NotCounted.Add(item);
            }
            else
            {
                Add(
                    NameOf(item),
                    item,
                    new() { Type = open && type == LeakClasses.ClosedRelief ? "relief-valve" : type }
                );
            }

            if (open && type?.StartsWith("valve", StringComparison.Ordinal) == true)
            {
                Add($"{NameOf(item)} open end", item, new() { Type = "open-ended-line", Inferred = true });
            }

            if (implyFlanges && _piping.ImpliedFlanges(item) is > 0 and var count)
            {
                var owner = item.Role == Role.Nozzle ? item.Within(Role.Equipment) ?? item : item;
                var id = $"{NameOf(owner)} flanges";
                Add(
                    id,
                    owner,
                    new()
                    {
                        Type = "flange",
                        Inferred = true,
                        Count = count + (Sources.GetValueOrDefault(id)?.Count ?? 0),
                    }
                );
            }
        }
    }

    public Dictionary<string, LeakSource> Sources { get; } = [];

    public Dictionary<string, ProcessUnit> Units { get; } = [];

    public Dictionary<string, string> Places { get; } = [];

    public List<Item> NotCounted { get; } = [];

    private static string Short(string text) =>
        text.Length <= LongestPart ? text : $"{text[..(LongestPart / 2)]}~{text[^(LongestPart / 2 - 1)..]}";

    // A part of the same type as its whole, such as a pump's stage, is not another source.
    private static string? TypeOf(Item item) =>
        LeakClasses.TypeOf(item.Class) is var type
        && item.Parent is { Role: Role.Equipment or Role.Piping } whole
        && LeakClasses.TypeOf(whole.Class) == type
            ? null
            : type;

    private static string Place(Item item) =>
        $"{item.Class} {item.Tag ?? item.Value("PipingComponentName")}".Trim()
        + (item.Id is null ? "" : $" (XML id {item.Id})");

    private void Add(string id, Item item, LeakSource source)
    {
        string? unit = null;
        if (_piping.EquipmentOf(item) is { } equipment)
        {
            unit = NameOf(equipment);
            Units[unit] = new()
            {
                Module = equipment.Class.EndsWith("Compressor", StringComparison.Ordinal)
                    ? ProcessModule.Compressor
                    : ProcessModule.Other,
            };
            Places[new InputPath("units", unit).Key] = Place(equipment);
        }

        Sources[id] = source with { Unit = unit, Line = GroupOf(item) };
        Places[new InputPath("leakSources", id).Key] = (source.Inferred == true ? "implied by " : "") + Place(item);
    }

    private string GroupOf(Item item) =>
        (item.Within(Role.Equipment) ?? Piping.LineOf(item)) is { } group ? NameOf(group) : $"{_number}/no line";

    private string NameOf(Item item) => _names.TryGetValue(item, out var name) ? name : _names[item] = NewName(item);

    private string NewName(Item item)
    {
        if (item.Role is Role.Line or Role.Segment)
        {
            return
                (
                    item.Value("LineNumber")
                    ?? item.Tag
                    ?? item.Parts.Select(part => part.Value("LineNumber")).FirstOrDefault(number => number is not null)
                )
                    is { } line
                ? Short(line)
                : Numbered($"{_number}/line");
        }

        var tag = item.Tag is null ? null : Short(item.Tag);
        if (tag is not null && item.Role != Role.Nozzle && !_repeatedTags.Contains(tag))
        {
            return tag;
        }

        // The author's own numbers outlast the insertion of another item, which a running number does not.
        var position = string.Join(
            '-',
            new[]
            {
                item.Parent?.Value("SegmentNumber"),
                item.Value("PipingComponentNumber", "SubTagName"),
            }.OfType<string>()
        );
        var group =
            item.Within(Role.Equipment) == item
                ? ""
                : GroupOf(item).Replace($"{_number}/", "", StringComparison.Ordinal) + "/";
        return Numbered($"{_number}/{group}{Short($"{tag ?? item.Class} {position}".Trim())}");
    }

    private string Numbered(string name)
    {
        var use = _uses[name] = _uses.GetValueOrDefault(name) + 1;
        return use == 1 ? name : $"{name} ({use})";
    }
}
