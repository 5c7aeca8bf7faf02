using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.Reports;

/// <summary>The study's inputs as they were given, whatever fields its sections have.</summary>
internal static class ReportInputs
{
    private const int MostColumns = 6;
    private const int MostItems = 40;

    public static ReportSection Of(Study study) =>
        new(
            "Inputs",
            [
                "As they were given, unrounded. A value that is not listed takes its default. "
                    + "The study's workbook and the audit bundle hold every input.",
                "Compositions are in wt% unless a stream says mol%, and bearings in degrees. "
                    + "Slope factors are in kg·day/mg, unit risks per µg/m³ and reference doses in mg/kg/day.",
                .. study.LimitLists is { } lists
                    ? [$"Limit lists, first choice first: {string.Join(", ", lists)}."]
                    : Array.Empty<string>(),
            ],
            [Settings("Site", study.Site), .. Sections(study)]
        );

    private static IEnumerable<DisplayTable> Sections(Study study)
    {
        foreach (var field in Shape.Of(typeof(Study)).Fields)
        {
            var title = FieldLabel.Of(field.Name);
            switch (field.Get(study))
            {
                case Map<LeakSource> { Count: > ReportSection.MostRows } sources:
                    yield return Summary(sources);
                    break;
                case IMap entries:
                    yield return Entries(title, entries);
                    break;
                case not (null or Site) and var settings when field.Shape.Kind == ShapeKind.Record:
                    yield return Settings(title, settings);
                    break;
            }
        }
    }

    private static DisplayTable Summary(Map<LeakSource> sources) =>
        new(
            "Leak sources, summarised by type",
            ["Type", "Entries", "Items", "Entries with no stream", "Entries with their own factor"],
            [
                .. sources
                    .Select(source => source.Value)
                    .GroupBy(source => source.Type)
                    .OrderByDescending(type => type.Count())
                    .Select(
                        Cell[] (type) =>
                            [
                                type.Key,
                                Cell.Count(type.Count()),
                                Cell.Count(type.Sum(s => (long)(s.Count ?? 1))),
                                Cell.Count(type.Count(s => s.Stream is null)),
                                Cell.Count(type.Count(s => s.Factor is not null)),
                            ]
                    ),
            ]
        )
        {
            Note = $"The study has {Wording.Count(sources.Count, "leak source")}, too many to list here.",
        };

    private static DisplayTable Settings(string title, object? section) =>
        new(
            title,
            ["Input", "Value"],
            [.. Fields(section).SelectMany(field => Leaves(FieldLabel.Of(field.Key), field.Value))]
        );

    private static IEnumerable<Cell[]> Leaves(string name, Node value) =>
        value is MapNode map && map.Members.Any(member => member.Value is MapNode)
            ? map.Members.SelectMany(member => Leaves($"{name} › {member.Key}", member.Value))
            :
            [
                [name, Text(value)],
            ];

    private static DisplayTable Entries(string title, IMap section)
    {
        var entries = section
            .Entries.Take(ReportSection.MostRows)
            .Select(entry => (Id: entry.Key, Fields: Fields(entry.Value)))
            .ToList();
        var keys = entries.SelectMany(entry => entry.Fields.Select(field => field.Key)).Distinct().ToList();
        DisplayTable table =
            keys.Count <= MostColumns
                ? new(
                    title,
                    ["Id", .. keys.Select(FieldLabel.Of)],
                    [
                        .. entries.Select(
                            Cell[] (e) =>
                                [
                                    e.Id,
                                    .. keys.Select(Cell (key) => Text(e.Fields.Find(field => field.Key == key).Value)),
                                ]
                        ),
                    ]
                )
                : new(
                    title,
                    ["Id", "Inputs"],
                    [
                        .. entries.Select(
                            Cell[] (e) =>
                                [
                                    e.Id,
                                    string.Join(
                                        " · ",
                                        e.Fields.Select(field => $"{FieldLabel.Of(field.Key)}: {Text(field.Value)}")
                                    ),
                                ]
                        ),
                    ]
                );
        return ReportSection.Bounded(table, section.Keys.Count());
    }

    private static List<Member> Fields(object? record) =>
        record is not null && Node.From(record) is MapNode map
            ? [.. map.Members.Where(field => Text(field.Value).Length > 0)]
            : [];

    private static string Text(Node? node) =>
        node switch
        {
            ScalarNode scalar => scalar.Text,
            ListNode list => Wording.Some(list.Items.Select(Inner), MostItems),
            MapNode map => Wording.Some(map.Members.Select(member => $"{member.Key} {Inner(member.Value)}"), MostItems),
            _ => "",
        };

    private static string Inner(Node node) => node is ScalarNode ? Text(node) : $"({Text(node)})";
}
