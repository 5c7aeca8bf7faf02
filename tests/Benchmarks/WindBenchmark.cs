using System.Globalization;
using nietras.SeparatedValues;
using OccuHealth.Service.Tables;
using OccuHealth.Service.Winds;

namespace OccuHealth.Benchmarks;

/// <summary>Ten years of invented ten-minute records, read, averaged and fitted.</summary>
internal sealed class WindBenchmark : IBenchmark
{
    private const string TimeFormat = "yyyy-MM-dd HH:mm";

    public async Task RunAsync()
    {
        var path = Path.GetTempFileName();
        var random = new Random(1);
        try
        {
            await File.WriteAllLinesAsync(
                path,
                Enumerable
                    .Range(0, 3653 * 144)
                    .Select(step =>
                        FormattableString.Invariant(
                            $"{new DateTime(2011, 1, 1).AddMinutes(10 * step).ToString(TimeFormat, CultureInfo.InvariantCulture)},{4.5 * Math.Sqrt(-Math.Log(1 - random.NextDouble())):0.0},{random.Next(1, 361)}"
                        )
                    )
                    .Prepend("time (UTC),wind speed (m/s),wind direction (deg)")
            );
            var seconds = await Measure.SecondsAsync(7, () => Read([path]), () => Task.FromResult(Bare(path)));
            Report.Ratio(
                "Fitting ten years of ten-minute wind, against a bare Sep loop over its dates and speeds",
                seconds[0],
                seconds[1],
                atMost: 3
            );
            Report.Size("Memory for that fit", (await Measure.AloneAsync(Read, path)).PeakMegabytes, "MB", 200);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static Task Read(string[] paths) =>
        Task.FromResult(WindFile.Read(InputFile.FromPath(paths[0]), TableOptions.None));

    private static double Bare(string path)
    {
        var total = 0.0;
        using var reader = Sep.Reader().FromFile(path);
        foreach (var row in reader)
        {
            total +=
                DateTime.ParseExact(row[0].Span, TimeFormat, CultureInfo.InvariantCulture).Hour
                + row[1].Parse<double>();
        }

        return total;
    }
}
