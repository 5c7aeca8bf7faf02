using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Projects;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Winds;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Winds;

/// <summary>A weather file, read and fitted.</summary>
internal sealed record WindFile(string Format, string Column, string Unit, WindHour[] Hours, WindStatistics Statistics)
{
    public string? Station { get; init; }

    public int Readings { get; init; }

    public double? HeightM { get; init; }

    /// <summary>Whether the hours are real ones in UTC, so that samples can be paired with them.</summary>
    public bool Pairable { get; init; }

    /// <summary>
    /// Absent for a typical year or a table with no times. Where the zone is unknown, the file's own clock stands for
    /// UTC.
    /// </summary>
    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    public IReadOnlyList<SkippedGroup> Skipped { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Finding> Findings =>
        [.. WindFindings.Of(Statistics.DaysOfYear, To - From, Statistics.Weibull.LargestGap)];

    public IEnumerable<string> Remarks() =>
        Findings.Select(finding => finding.Message).Concat(Notes).Concat(Skipped.Select(group => $"{group}."));

    /// <summary>DWD's archives hold the record beside files that describe the station.</summary>
    public static bool IsRecordEntry(string name) =>
        !Path.GetFileName(name).StartsWith("Metadaten", StringComparison.OrdinalIgnoreCase)
        && Path.GetExtension(name).ToLowerInvariant() is ".txt" or ".csv" or ".tsv" or ".epw" or ".xlsx" or ".xls";

    public static WindFile Read(InputFile input, TableOptions options)
    {
        var method =
            options[WindOptions.Method] == FitMethod.Regression.Name()
                ? FitMethod.Regression
                : FitMethod.MaximumLikelihood;
        var statedHeight = WindOptions.HeightM(options);
        var file = new TableFile(input, options, IsRecordEntry);
        var layout = WindFormats.Recognise(file)
            ?? throw new InvalidInputException(
                file.Name,
                "No column of mean wind speeds was found; gusts and maxima cannot stand in for them. "
                    + "FMI, DWD, KNMI, Iowa ASOS, NOAA LCD, TMY3, EPW and Open-Meteo files are read, "
                    + $"and a table with headings such as 'time' and 'wind speed (m/s)'. "
                    + $"For another heading, set the option --{WindOptions.Column.Name}."
            );
        using var table = layout.Table;
        var unit = WindColumns.UnitOf(layout);
        var clock = new RecordClock(layout);
        var rows = new WindRows(layout, clock, unit.Factor);
        var hours = rows.Read();
        Check(hours, layout);
        NoteTimes(hours, layout, clock);
        var isDated = layout is { IsTypicalYear: false, Clock: not null };
        return new(layout.Format, layout.Speed.Heading, unit.Name, hours, WindStatistics.Of(hours, method))
        {
            Station = rows.Station,
            Readings = rows.Readings,
            HeightM = statedHeight ?? HeightOf(layout),
            Pairable = clock.IsUtc,
            From = isDated ? new(hours[0].Start, TimeSpan.Zero) : null,
            To = isDated ? new(hours[^1].Start.AddHours(1), TimeSpan.Zero) : null,
            Skipped = table.Skipped.Groups,
            Notes = file.Notes,
        };
    }

    /// <summary>
    /// The study's wind with this fit in it. Its direction and friction are the designer's, and stay.
    /// </summary>
    public Wind Replacing(Wind? current, FileReference file)
    {
        var height = HeightM
            ?? throw new InvalidInputException(
                file.Name,
                $"The file does not say at what height the wind was measured. "
                    + $"Set the option --{WindOptions.Height.Name}, such as to 10 m."
            );
        var record = Statistics.ToRecord(file, Format) with
        {
            Column = Column,
            Station = Station,
            From = From,
            To = To,
        };
        return (current ?? new()) with
        {
            Speed = null,
            Weibull = record.Weibull,
            CalmFraction = record.CalmFraction,
            Height = Quantity<Length>.Of(height, "m"),
            Record = record,
        };
    }

    private static void Check(WindHour[] hours, WindLayout layout)
    {
        var file = layout.Table.File;
        if (hours.Length == 0)
        {
            throw new InvalidInputException(
                file.Name,
                (
                    $"Column {layout.Speed} has no wind speed that can be used. "
                    + $"{string.Join(". ", layout.Table.Skipped.Groups)}"
                ).TrimEnd()
            );
        }

        var shortestStep = hours.Zip(hours.Skip(1), (a, b) => (b.Start - a.Start).TotalHours).DefaultIfEmpty(1).Min();
        if (shortestStep >= 23)
        {
            throw new InvalidInputException(
                file.Name,
                "The record has one value a day or fewer, which hides the calm hours that decide exposure. "
                    + "Use hourly or finer values, with the time of day."
            );
        }

        if (shortestStep > 1)
        {
            file.Note($"Readings are {Wording.Number(shortestStep)} hours or more apart. Each counts as one hour.");
        }
    }

    private static void NoteTimes(WindHour[] hours, WindLayout layout, RecordClock clock)
    {
        var note =
            layout.IsTypicalYear ? "This is taken as a typical year, so samples cannot be paired with its hours."
            : layout.Clock is null
                ? "No column gives a time, so each row counts as one hour, and samples cannot be paired with them."
            : !clock.IsUtc
                ? $"The file does not state its time zone, so the period is by its own clock and samples cannot "
                    + $"be paired with its hours. The option --{TableOption.TimeZone.Name} allows that."
            : clock.MetarOffset is { } offset
                ? FormattableString.Invariant(
                    $"The times are in UTC{offset.TotalHours:+0.#;-0.#;''}, as the METAR reports in the file show."
                )
            : layout.Format == "DWD hourly" && hours[0].Start.Year < 2004
                ? "Times were read as UTC. "
                    + "DWD's older hours may be in Central European Time: see the station's metadata."
            : null;
        if (note is not null)
        {
            layout.Table.File.Note(note);
        }
    }

    private static double? HeightOf(WindLayout layout)
    {
        var named = WindColumns.HeightM(layout.Speed);
        if (named is null && layout.StandardHeightM is { } standard)
        {
            layout.Table.File.Note(
                $"The height is taken as the standard {Wording.Number(standard)} m. "
                    + $"If the station's mast differs, set the option --{WindOptions.Height.Name}."
            );
        }

        return named ?? layout.StandardHeightM;
    }
}
