using OccuHealth.Benchmarks;

if (args is [Measure.AloneOption, var type, var method, .. var arguments])
{
    return await Measure.RunAloneAsync(type, method, arguments);
}

var cases = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .ToDictionary(type => type.Name.Replace("Benchmark", "", StringComparison.Ordinal).ToLowerInvariant());
if (args.Except(cases.Keys).Any())
{
    Console.Error.WriteLine($"The benchmarks are: {string.Join(", ", cases.Keys)}.");
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, "
        + $"{System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription}\n\n| Case | "
        + $"Measured | Baseline | Result | Reach |\n|---|--:|--:|--:|---|"
);
foreach (var name in args.Length > 0 ? args : [.. cases.Keys])
{
    await ((IBenchmark)Activator.CreateInstance(cases[name])).RunAsync();
}

return Report.Missed ? 1 : 0;
