using OccuHealth.Domain.Quantities;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

internal static class SampleOptions
{
    public static readonly TableOption Map = new(
        "map",
        "What columns of samples hold, as in 'Tube=ignore; Bz=benzene; Taken=start'."
    );
    public static readonly TableOption Unit = new(
        "unit",
        "The unit where the file states none, such as ppm or ug/m3 for samples, or m/s or kn for wind."
    );
    public static readonly TableOption Substance = new(
        "substance",
        "The substance of samples in a file that names none."
    );
    public static readonly TableOption Kind = new(
        "sample-kind",
        "The kind of samples in a file that does not say.",
        "area",
        "personal"
    );
    public static readonly TableOption DetectionLimit = new(
        "detection-limit",
        "The detection limit of results that give none, such as 0.01 ppm."
    );
    public static readonly TableOption Zeros = new(
        "zeros",
        "What to do with zero and negative results that have no detection limit.",
        "refuse",
        "skip"
    );
    public static readonly TableOption Others = new(
        "other-substances",
        "What to do with results for substances that the study lacks.",
        "refuse",
        "skip"
    );
    public static readonly TableOption Conflicts = new(
        "conflicts",
        "What to do with a result that is already recorded with another value.",
        "refuse",
        "skip",
        "add"
    );
    public static readonly TableOption Names = new(
        "names",
        "Whether a file with people's names is kept for good, or only its hash.",
        "hash-only",
        "keep-file"
    );

    public static IReadOnlyList<TableOption> All { get; } =
    [Map, Unit, Substance, Kind, DetectionLimit, Zeros, Others, Conflicts, Names, Winds.WindOptions.Height];

    /// <summary>These describe a layout. The rest are decisions, to be taken for each file.</summary>
    public static IReadOnlyList<TableOption> Remembered { get; } =
    [Map, Unit, Kind, TableOption.TimeZone, Winds.WindOptions.Height];

    public static ResultCell? UsualLimit(TableOptions options)
    {
        try
        {
            if (options[DetectionLimit] is not { } text)
            {
                return null;
            }

            if (Quantity<Concentration>.Parse(text) is { Number: > 0 } limit)
            {
                return new(limit.Number, Unit: limit.Unit);
            }

            throw new FormatException("It must be greater than zero.");
        }
        catch (FormatException error)
        {
            throw new InvalidInputException(DetectionLimit.Name, error.Message);
        }
    }
}
