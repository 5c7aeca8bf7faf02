using System.Text;
using OccuHealth.Service.Tests;

namespace OccuHealth.Benchmarks;

internal sealed class LeakListBenchmark : IBenchmark
{
    public async Task RunAsync()
    {
        await using var database = await TestDatabase.StartAsync();
        await using var service = await RunningService.StartAsync(
            await database.CreateAsync(),
            Path.Combine(database.Folder, "data")
        );
        async Task ImportAsync(byte[] list) =>
            (
                await service.Admin.PostAsync(
                    $"{await service.Admin.CreateAsync(TestStudy.Pid)}/imports?reason=Count",
                    list
                )
            ).Expect(201);
        var large = List(100_000);
        var small = List(10_000);

        var seconds = await Measure.SecondsAsync(3, () => ImportAsync(large), () => ImportAsync(small));
        Report.Ratio("Importing a list of 100,000 leak sources, against 10,000", seconds[0], seconds[1], atMost: 12);
    }

    private static byte[] List(int count) =>
        Encoding.UTF8.GetBytes(
            "tag,type,stream,unit\n"
                + string.Concat(
                    Enumerable
                        .Range(0, count)
                        .Select(row =>
                            $"S-{row},{(row % 3 == 0 ? "valve-rising-stem" : "flange")},{(row % 2 == 0 ? "pygas" : "btx-cut")},btx-column\n"
                        )
                )
        );
}
