using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;
using OccuHealth.Service.Forms;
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
            [
                Settings("Site", study.Site),
                Entries("Substances", study.Substances),
                Entries("Streams", study.Streams),
                Entries("Units", study.Units),
                study.LeakSources.Count > ReportSection.MostRows
                    ? Summary(study.LeakSources)
                    : Entries("Leak sources", study.LeakSources),
                Entries("Declared emissions", study.DeclaredEmissions),
                Settings("Exposure", study.Exposure),
                Entries("Releases", study.Releases),
                Entries("Enclosures", study.Enclosures),
                Settings("Route", study.Route),
            ]
        );

    private static Table Summary(Map<LeakSource> sources) =>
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

    private static Table Settings(string title, object? section) =>
        new(
            title,
            ["Input", "Value"],
            [.. Fields(section).SelectMany(field => Leaves(FieldWords.Label(field.Key), field.Value))]
        );

    private static IEnumerable<Cell[]> Leaves(string name, Node value) =>
        value is MapNode map && map.Members.Any(member => member.Value is MapNode)
            ? map.Members.SelectMany(member => Leaves($"{name} › {member.Key}", member.Value))
            :
            [
                [name, Text(value)],
            ];

    private static Table Entries<T>(string title, Map<T> section)
        where T : notnull
    {
        var entries = section
            .Take(ReportSection.MostRows)
            .Select(entry => (Id: entry.Key, Fields: Fields(entry.Value)))
            .ToList();
        var keys = entries.SelectMany(entry => entry.Fields.Select(field => field.Key)).Distinct().ToList();
        Table table =
            keys.Count <= MostColumns
                ? new(
                    title,
                    ["Id", .. keys.Select(FieldWords.Label)],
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
                                        e.Fields.Select(field => $"{FieldWords.Label(field.Key)}: {Text(field.Value)}")
                                    ),
                                ]
                        ),
                    ]
                );
        return ReportSection.Bounded(table, section.Count);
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
