using Npgsql;
using OccuHealth.Service.Tests;

namespace OccuHealth.Benchmarks;

/// <summary>
/// An invented analyser log of a million rows, sent to a running service. The memory includes the client's copy of the
/// file.
/// </summary>
internal sealed class SamplesBenchmark : IBenchmark
{
    private const int Count = 1_000_000;

    public async Task RunAsync()
    {
        await using var database = await TestDatabase.StartAsync();
        var path = Path.Combine(database.Folder, "samples.csv");
        var random = new Random(1);
        var rows = Enumerable
            .Range(0, Count)
            .Select(row => new Row(
                new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddHours(row / 20),
                $"P{row % 10}",
                row % 20 < 10 ? "benzene" : "toluene",
                Math.Round(0.001 + random.NextDouble(), 4)
            ))
            .ToList();
        await File.WriteAllLinesAsync(
            path,
            rows.Select(row =>
                    FormattableString.Invariant(
                        $"{row.Start:s}Z,{row.Start.AddHours(1):s}Z,area,{row.Point},{row.Substance},{row.Value},ppm"
                    )
                )
                .Prepend("start,end,kind,point,substance,result,unit")
        );

        var connection = await database.CreateAsync();
        await using var source = NpgsqlDataSource.Create(connection);
        await using var service = await RunningService.StartAsync(connection, Path.Combine(database.Folder, "data"));
        var api = service.Admin;
        var key = "";
        var change = 0;
        var seconds = await Measure.SecondsAsync(
            3,
            async () => key = await ImportAsync(api, path),
            () => CopyAsync(source, rows)
        );
        Report.Ratio(
            "Importing 1,000,000 samples over HTTP, against a bare binary COPY of them",
            seconds[0],
            seconds[1],
            atMost: 10
        );

        var without = await api.CreateAsync(TestStudy.Pid);
        Task ChangeAsync(string project) =>
            api.PatchAsync(
                project,
                FormattableString.Invariant(
                    $"streams: {{pygas: {{composition: {{benzene: {20 + (++change / 100.0)}}}}}}}"
                )
            );
        seconds = await Measure.SecondsAsync(31, () => ChangeAsync(key), () => ChangeAsync(without));
        Report.Ratio(
            "A design change after that import, against one without samples",
            seconds[0],
            seconds[1],
            atMost: 1.2
        );

        var alone = await Measure.AloneAsync(
            ServeAndImportAsync,
            await database.CreateAsync(),
            Path.Combine(database.Folder, "alone"),
            path
        );
        Report.Size("Memory for that import, service and client together", alone.PeakMegabytes, "MB", 999);
    }

    private static async Task ServeAndImportAsync(string[] arguments)
    {
        await using var service = await RunningService.StartAsync(arguments[0], arguments[1]);
        await ImportAsync(service.Admin, arguments[2]);
    }

    private static async Task<string> ImportAsync(ApiClient api, string path)
    {
        var key = await api.CreateAsync(TestStudy.Pid);
        (await api.PostAsync($"{key}/imports?reason=Analysers", await File.ReadAllBytesAsync(path))).Expect(201);
        return key;
    }

    private static async Task CopyAsync(NpgsqlDataSource source, List<Row> rows)
    {
        await source
            .CreateCommand(
                "drop table if exists bare; create table bare (began timestamptz, ended timestamptz, "
                    + "kind text, point text, substance text, value float8, unit text)"
            )
            .ExecuteNonQueryAsync();
        await using var connection = await source.OpenConnectionAsync();
        using var copy = connection.BeginBinaryImport("copy bare from stdin (format binary)");
        foreach (var row in rows)
        {
            copy.StartRow();
            copy.Write(row.Start);
            copy.Write(row.Start.AddHours(1));
            copy.Write("area");
            copy.Write(row.Point);
            copy.Write(row.Substance);
            copy.Write(row.Value);
            copy.Write("ppm");
        }

        copy.Complete();
    }

    private sealed record Row(DateTime Start, string Point, string Substance, double Value);
}
