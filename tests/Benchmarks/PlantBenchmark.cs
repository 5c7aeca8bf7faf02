using System.Globalization;
using System.Text.Json;
using OccuHealth.Domain;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Benchmarks;

/// <summary>An invented plant of 20 substances in 200 streams and 50 units.</summary>
internal sealed class PlantBenchmark : IBenchmark
{
    private const int Sources = 100_000;
    private const int Edits = 1000;

    private static readonly string[] Types = ["valve-rising-stem", "flange", "valve", "pump-single-seal", "connector"];

    public async Task RunAsync()
    {
        var json = Json(Sources);
        var tenfold = Json(10 * Sources);
        Study Parse(byte[] text) => JsonSerializer.Deserialize<Study>(text, DomainJson.Options);
        var plant = Parse(json);
        var large = Parse(tenfold);
        var seconds = await Measure.SecondsAsync(
            5,
            () => plant.Assessed(),
            () => JsonDocument.Parse(json).Dispose(),
            () => large.Assessed()
        );
        Report.Ratio(
            "Assessing 100,000 leak sources of 20 substances, against JsonDocument.Parse of that study",
            seconds[0],
            seconds[1],
            atMost: 2
        );
        Report.Ratio("Assessing 1,000,000, against 100,000", seconds[2], seconds[0], atMost: 12);
        Report.Ratio(
            "The memory that those two allocate",
            Measure.AllocatedBytes(() => large.Assessed()) / 1e6,
            Measure.AllocatedBytes(() => plant.Assessed()) / 1e6,
            "MB",
            atMost: 12
        );
        large = null;
        tenfold = null;

        await using var bench = await Bench.StartAsync();
        var key = await bench.CreateAsync(DocumentText.Parse(json));
        async Task<double> StoredAsync() =>
            Convert.ToDouble(
                await bench.Service.SqlAsync("select pg_database_size(current_database())"),
                CultureInfo.InvariantCulture
            );
        var before = await StoredAsync();
        for (var edit = 0; edit < Edits; edit++)
        {
            await bench.PatchAsync(key, $"leakSources: {{S-{edit * 97}: {{count: 9}}}}");
        }

        Report.Size(
            "Stored for a one-source edit of that plant, as the mean of 1,000",
            (await StoredAsync() - before) / Edits / 1000,
            "kB",
            atMost: 20
        );
    }

    private static byte[] Json(int sources) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                name = "Large plant",
                stage = "pid",
                substances = Enumerable
                    .Range(0, 20)
                    .ToDictionary(n => $"c{n}", n => new { limit = $"{n + 1} mg/m3", molarMass = $"{60 + n} g/mol" }),
                streams = Enumerable
                    .Range(0, 200)
                    .ToDictionary(
                        n => $"s{n}",
                        n => new
                        {
                            service = "light-liquid",
                            composition = Enumerable.Range(0, 20).ToDictionary(c => $"c{c}", _ => 5),
                        }
                    ),
                units = Enumerable.Range(0, 50).ToDictionary(n => $"u{n}", _ => new { module = "distillation" }),
                leakSources = Enumerable
                    .Range(0, sources)
                    .ToDictionary(
                        n => $"S-{n}",
                        n => new
                        {
                            type = Types[n % 5],
                            unit = $"u{n / 7 % 200 / 4}",
                            stream = $"s{n / 7 % 200}",
                            count = 1 + (n % 3),
                        }
                    ),
            }
        );
}
