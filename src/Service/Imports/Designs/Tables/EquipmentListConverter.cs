using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Tables;

/// <summary>A list of main equipment, each row a unit with its module and the streams at its ports.</summary>
internal sealed class EquipmentListConverter : IConverter
{
    private static readonly string[] Tag =
    [
        "tag",
        "tag no",
        "tag number",
        "equipment tag",
        "equipment no",
        "equipment id",
        "id",
        "unit",
        "equipment",
        "item",
        "block",
        "name",
    ];
    private static readonly string[] Type = ["module", "type", "equipment type", "unit type", "kind"];
    private static readonly string[] Feed = ["feed", "feed 1", "feed stream", "inlet", "inlet 1", "inlet stream"];
    private static readonly string[] Outlet =
    [
        "outlet",
        "outlet 1",
        "outlet stream",
        "overhead",
        "top",
        "distillate",
        "product",
    ];

    public string Kind => "equipment";

    public string Title => "an equipment list";

    public int Order => 55;

    public IReadOnlyList<TableOption> Options => [];

    public static bool HasOwnColumns(RawRow header) =>
        header.Has("module") || header.Has(Feed) || header.Has("outlet", "outlet stream");

    public static List<string> FirstWords(TableReader table, IReadOnlyList<string> aliases)
    {
        var column = aliases.SelectMany(alias => table.Columns.Where(each => each.Is(alias))).First();
        var words = new List<string>();
        while (words.Count < 200 && table.Next())
        {
            words.Add(table[column].ToString());
        }

        return words;
    }

    public bool Recognises(InputFile file, TableOptions options)
    {
        using var table = new TableFile(file, options).Find(row => row.Has(Tag) && row.Has(Type));
        return table is not null
            && (
                table.Columns.Any(column => column.Is("module") || column.Is(Feed))
                || FirstWords(table, Type).Exists(word => PlainWords.Module(word) is not (null or ProcessModule.Other))
            );
    }

    public Converted Convert(InputFile file, TableOptions options, ComponentNames components)
    {
        using var list = TaggedList.Open(file, options, Tag, Type);
        var tag = list.Find(Tag)!;
        var type = list.Find(Type)!;
        var feed = list.Find(Feed);
        var outlet = list.Find(Outlet);
        var feed2 = list.Find("feed 2", "second feed", "inlet 2", "solvent");
        var outlet2 = list.Find("outlet 2", "second outlet", "bottoms", "bottom");
        var count = list.Numbers("count", "quantity", "qty");
        var area = list.Numbers("floor area", "footprint");
        var vacuum = list.Find("vacuum");
        var units = list.Read("units", tag, () =>
        {
            var word = list.Text(type) ?? throw list.Error(type, "The row has no module or type.");
            var saysVacuum = word.StartsWith("vacuum ", StringComparison.OrdinalIgnoreCase);
            var module = PlainWords.Module(saysVacuum ? word["vacuum ".Length..] : word)
                ?? throw list.Error(
                    type,
                    $"{Wording.Quote(word)} is not a module. Write 'other' if none is like it. "
                        + $"{Wording.Remedy(word, PlainWords.EquipmentWords, 5)}"
                );
            list.Understood(word, System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(module.ToString()));
            return new ProcessUnit
            {
                Module = module,
                Count = list.Count(count, least: 1),
                Vacuum = list.Flag(vacuum) ?? (saysVacuum ? true : null),
                Feed = list.Text(feed),
                Feed2 = list.Text(feed2),
                Outlet = list.Text(outlet),
                Outlet2 = list.Text(outlet2),
                Area = list.Amount<Area>(area),
            };
        });
        return list.As(new() { Units = units });
    }
}
