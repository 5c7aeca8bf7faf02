using OccuHealth.Domain.Measures;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Values;

namespace OccuHealth.Benchmarks;

internal sealed class MeasuresBenchmark : IBenchmark
{
    private static readonly string[] Types =
    [
        "flange",
        "valve-rising-stem",
        "pump-single-seal",
        "pump-packed",
        "valve",
        "sampling-point",
        "open-ended-pipe",
    ];
    private static readonly string[] Streams = ["feed", "distillate", "bottoms"];

    public async Task RunAsync()
    {
        var large = Plant(100_000);
        var small = Plant(10_000);

        // Copies, since a study's assessment is otherwise kept from one round to the next.
        var seconds = await Measure.SecondsAsync(
            31,
            () =>
            {
                Ranking.Of(large with { });
            },
            () =>
            {
                Ranking.Of(small with { });
            }
        );
        Report.Ratio(
            "Ranking the measures for 100,000 leak sources, against 10,000",
            seconds[0],
            seconds[1],
            atMost: 12
        );
    }

    private static Study Plant(int sources) =>
        TestStudy.Example(TestStudy.Column) with
        {
            LeakSources = Enumerable
                .Range(0, sources)
                .ToMap(
                    n => $"L-{n:D6}",
                    n => new LeakSource
                    {
                        Type = Types[n % Types.Length],
                        Stream = Streams[n % Streams.Length],
                        Unit = "T-101",
                        Count = 1 + (n % 40),
                    }
                ),
        };
}
