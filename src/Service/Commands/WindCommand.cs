using System.CommandLine;
using OccuHealth.Service.Tables;
using OccuHealth.Service.Winds;

namespace OccuHealth.Service.Commands;

internal sealed class WindCommand : ICommands
{
    public static IEnumerable<Command> All()
    {
        var file = CommonOptions.File("A weather file: FMI, DWD, KNMI, Iowa ASOS, NOAA LCD, TMY3, EPW, Open-Meteo or a plain table");
        var options = WindOptions.All.ToDictionary(option => option.Name, option => new Option<string>($"--{option.Name}")
        {
            Description = option.Description,
            HelpName = option.Choices.Count > 0 ? string.Join('|', option.Choices) : null,
        });
        var command = new Command("wind", "Fit a Weibull distribution to a wind record; needs no service") { file };
        options.Values.ToList().ForEach(command.Add);
        return [command.Does(run => Show(run, WindFile.Read(InputFile.FromPath(run.Get(file)), new(options.Select(option => KeyValuePair.Create(option.Key, run.Get(option.Value) ?? ""))))))];
    }

    private static int Show(Invocation run, WindFile wind)
    {
        var statistics = wind.Statistics;
        var result = new
        {
            statistics.Hours,
            statistics.MeanSpeedMPerS,
            statistics.CalmFraction,
            statistics.Weibull,
            statistics.Method,
            wind.Format,
            wind.Column,
            wind.Unit,
            wind.Station,
            wind.HeightM,
            wind.From,
            wind.To,
            wind.Pairable,
            wind.Readings,
            statistics.DaysOfYear,
            statistics.Histogram,
            statistics.Rose,
            wind.Skipped,
            wind.Notes,
            wind.Findings,
        };
        run.Show(result, _ => WindTables.All(wind));
        if (!run.Json)
        {
            foreach (var line in wind.Findings.Select(finding => finding.Message).Concat(wind.Notes).Concat(wind.Skipped.Select(group => $"{group}.")))
            {
                run.Terminal.Out.WriteLine(line);
            }
        }

        return ExitCode.Done;
    }
}
