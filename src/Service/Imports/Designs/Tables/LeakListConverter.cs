using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Imports;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Tables;

/// <summary>A list of valves, pumps, joints and other leak sources, one tag in each row.</summary>
internal sealed class LeakListConverter : IConverter
{
    private static readonly string[] Tag =
    [
        "tag",
        "tag no",
        "tag number",
        "component tag",
        "component id",
        "source id",
        "leak source",
        "id",
        "item",
        "name",
    ];
    private static readonly string[] Type =
    [
        "type",
        "component type",
        "source type",
        "leak type",
        "leak source type",
        "valve type",
        "equipment type",
        "kind",
    ];

    public string Kind => "leak-sources";

    public string Title => "a list of leak sources";

    public int Order => 50;

    public IReadOnlyList<TableOption> Options => [];

    public bool Recognises(InputFile file, TableOptions options)
    {
        using var table = new TableFile(file, options).Find(row =>
            row.Has(Tag) && row.Has(Type) && !EquipmentListConverter.HasOwnColumns(row)
        );
        if (table is null)
        {
            return false;
        }

        // Pumps and compressors are in both kinds of list, so the other rows decide.
        var words = EquipmentListConverter.FirstWords(table, Type);
        var leaks = words.Count(word => PlainWords.LeakType(word) is not null);
        return (leaks > 0 || table.Columns.Any(column => column.Is("stream")))
            && leaks >= words.Count(word => PlainWords.Module(word) is not null);
    }

    public Converted Convert(InputFile file, TableOptions options, ComponentNames components)
    {
        using var list = TaggedList.Open(file, options, Tag, Type);
        var tag = list.Find(Tag)!;
        var type = list.Find(Type)!;
        var stream = list.Find("stream", "stream id", "stream no", "stream name", "stream tag", "stream number");
        var line = list.Find("line", "line no", "line number", "line id", "pipe line");
        var unit = list.Find("unit", "process unit", "unit id", "equipment");
        var count = list.Numbers("count", "quantity", "qty", "number of items", "pcs");
        var size = list.Numbers("circumference", "size", "screen area");
        var factor = list.Numbers("factor", "emission factor", "leak rate");
        var source = list.Find("source", "factor source", "reference");
        var inferred = list.Find("inferred");
        var types = new Dictionary<string, string?>();
        var unusedSizes = 0;
        var sources = list.Read("leakSources", tag, () =>
        {
            var word = list.Text(type) ?? throw list.Error(type, "The row has no type.");
            var name = (types.TryGetValue(word, out var known) ? known : types[word] = PlainWords.LeakType(word))
                ?? throw list.Error(
                    type,
                    $"{Wording.Quote(word)} is not a type of leak source. "
                        + $"{Wording.Remedy(word, PlainWords.LeakWords, 5)}"
                );
            list.Understood(word, $"{name} ({LeakTypes.Find(name).Table} factor)");

            // For most types a column of sizes holds the nominal bore, on which no factor depends.
            var takesSize = LeakTypes.Find(name).Per is not null;
            unusedSizes += !takesSize && list.Text(size?.Column) is not null ? 1 : 0;
            var read = new LeakSource
            {
                Type = name,
                Stream = list.Text(stream),
                Line = list.Text(line),
                Unit = list.Text(unit),
                Count = list.Count(count, least: 0),
                Size = takesSize ? list.Amount<Size>(size) : null,
                Factor = list.Amount<MassRate>(factor),
                Source = list.Text(source),
                Inferred = list.Flag(inferred),
            };
            if (read is { Factor: not null, Source: null })
            {
                throw list.Error(
                    factor!.Column,
                    "A factor of your own needs a column 'source' that says where it is from."
                );
            }

            if (takesSize && read is { Size: null, Factor: null })
            {
                throw list.Error(
                    type,
                    $"The factor of {name} is per {LeakTypes.Find(name).Per}, so the row needs a 'size'."
                );
            }

            return read;
        });
        var converted = list.As(new() { LeakSources = sources });
        var notes = converted.Notes.ToList();
        if (unusedSizes > 0)
        {
            notes.Add($"The size was not read in {Wording.Count(unusedSizes, "row")} whose factor is per item.");
        }

        if (types.ContainsValue("flange") && types.Values.Any(name => LeakTypes.Find(name!).AverageKgPerH is not null))
        {
            notes.Add(
                "'flange' has a specific factor, while other rows have average factors. "
                    + "Write 'connector' for a flange's average factor, which is higher."
            );
        }

        return converted with
        {
            Notes = notes,
        };
    }
}
