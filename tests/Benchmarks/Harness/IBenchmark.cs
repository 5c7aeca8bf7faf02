namespace OccuHealth.Benchmarks;

/// <summary>A class named XBenchmark is run by `ops/benchmark x`.</summary>
internal interface IBenchmark
{
    Task RunAsync();
}
