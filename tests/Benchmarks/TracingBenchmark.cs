using OccuHealth.Domain.Explanations;

namespace OccuHealth.Benchmarks;

/// <summary>What `explain` records is paid for only by `explain`.</summary>
internal sealed class TracingBenchmark : IBenchmark
{
    public async Task RunAsync()
    {
        var study = TestStudy.Example(TestStudy.DetailedPfd);
        Action Repeated(Action action) => () => Enumerable.Range(0, 1000).ToList().ForEach(_ => action());

        var seconds = await Measure.SecondsAsync(
            5,
            Repeated(() => study.Assessed()),
            Repeated(() => Explainer.Explain(study, "air.windSpeedMPerS"))
        );
        Report.Ratio("Assessing Porvoo, against the same with tracing on", seconds[0] / 1000, seconds[1] / 1000);
    }
}
