using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Studies;
using OccuHealth.Domain.Validation;

namespace OccuHealth.Domain.Monitoring;

/// <summary>A sample as a person or a program sends it.</summary>
public sealed record SampleEntry
{
    [Field("The id of a substance in the study.")]
    public required string Substance { get; init; }

    [Field("The result with its unit, such as '0.040 ppm' or '<0.01 mg/m3'.")]
    public required Reading Value { get; init; }

    [Field("Whether the sampler stood in one place or was worn.")]
    public required SampleKind Kind { get; init; }

    [Field("When sampling began, with the time zone's offset.")]
    public required DateTimeOffset Start { get; init; }

    [Field("When sampling ended.")]
    public required DateTimeOffset End { get; init; }

    [Field("The sampling point.")]
    public string? Point { get; init; }

    [Field("The exposure group of a personal sample.")]
    public string? Group { get; init; }

    [Field("The worker's code. A name is replaced by a code, and kept outside the log.")]
    public string? Worker { get; init; }

    [Field("The mean wind at breathing height while sampling.", Min = 0, Max = 120)]
    public Quantity<Speed>? WindSpeed { get; init; }

    [Field("Where the wind came from, in degrees clockwise from north.", Min = 0, Max = 360)]
    public Quantity<Angle>? WindDirection { get; init; }

    [Field("The laboratory's flag or remark.")]
    public string? Flag { get; init; }

    /// <summary>Applies an RFC 7396 merge patch to a recorded sample.</summary>
    public static Sample Patch(Sample sample, Node patch, Study study)
    {
        var entry = new SampleEntry
        {
            Substance = sample.Substance,
            Value = new(sample.Value, sample.Unit, sample.Censoring),
            Kind = sample.Kind,
            Start = sample.Start,
            End = sample.End,
            Point = sample.Point,
            Group = sample.Group,
            Worker = sample.Worker,
            WindSpeed = sample.WindSpeedMPerS is { } speed
                ? Quantity<Speed>.Parse(FormattableString.Invariant($"{speed:R} m/s"))
                : null,
            WindDirection = sample.WindDirectionDeg is { } direction
                ? Quantity<Angle>.Parse(FormattableString.Invariant($"{direction:R} deg"))
                : null,
            Flag = sample.Flag,
        };
        var problems = new ProblemList();
        var patched = ShapeReader.Read(patch, problems, entry);
        problems.ThrowIfAny();
        var corrected = patched!.ToSample(study, InputPath.Root, problems);
        problems.ThrowIfAny();
        var keepsTimes = corrected.Start == sample.Start;
        var keepsResult =
            (corrected.Value, corrected.Unit, corrected.Censoring) == (sample.Value, sample.Unit, sample.Censoring);
        return corrected with
        {
            Timing = keepsTimes ? sample.Timing : null,
            Shift = keepsTimes ? sample.Shift : null,
            AtLeast = keepsResult ? sample.AtLeast : null,
        };
    }

    public Sample ToSample(Study study, InputPath path, ProblemList problems)
    {
        if (!study.Substances.ContainsKey(Substance))
        {
            problems.Add(
                path.Then("substance"),
                $"{Wording.Quote(Substance)} is not a substance of the study. "
                    + $"{Wording.Remedy(Substance, study.Substances.Keys)}"
            );
        }

        if (End < Start)
        {
            problems.Add(path.Then("end"), "The sample ends before it starts.");
        }

        return new()
        {
            Substance = Substance,
            Kind = Kind,
            Value = Value.Value,
            Unit = Value.Unit,
            Censoring = Value.Censoring,
            Start = Start,
            End = End,
            Point = Point,
            Group = Group,
            Worker = Worker,
            WindSpeedMPerS = WindSpeed?.InBase,
            WindDirectionDeg = WindDirection?.InBase,
            Flag = Flag,
        };
    }
}

/// <summary>A laboratory's result in ppm or mg/m³, perhaps below its detection limit or over its range.</summary>
public sealed record Reading(double Value, string Unit, Censoring? Censoring) : IDimension
{
    public static Dimension Dimension => Concentration.Dimension;

    /// <exception cref="FormatException">With a message for the person who wrote the text.</exception>
    public static Reading Parse(string text)
    {
        Censoring? censoring = text.TrimStart() switch
        {
            ['<' or '≤', ..] => Monitoring.Censoring.Below,
            ['>' or '≥', ..] => Monitoring.Censoring.Above,
            _ => null,
        };
        var (number, unit) = Quantity.Split(censoring is null ? text : text.TrimStart()[1..].TrimStart('='), Dimension);
        return number > 0
            ? new(number * unit.Factor, unit.Base, censoring)
            : throw new FormatException(
                $"{Wording.Quote(text)} must be greater than zero. "
                    + $"Write a non-detect with its detection limit, such as '<0.01 {unit.Symbol}'."
            );
    }
}
