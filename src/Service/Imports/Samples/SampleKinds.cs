using OccuHealth.Domain.Monitoring;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>What a cell of the column of sample types says.</summary>
/// <param name="Kind">Null for an ordinary sample whose type does not tell.</param>
/// <param name="LeftOut">Why the row is no sample of the air, if it is not.</param>
internal sealed record SampleKinds(SampleKind? Kind, string? LeftOut = null)
{
    public const string NotAir = "a bulk, wipe or other sample that is not of the air";

    public static SampleKinds? Find(string text) =>
        Column.KeyOf(text) switch
        {
            "area" or "a" or "static" or "stationary" or "fixed" or "fixedpoint" or "ambient" or "areasample" => new(
                SampleKind.Area
            ),
            "personal" or "p" or "pbz" or "bz" or "breathingzone" or "personalsample" => new(SampleKind.Personal),
            "n"
            or "normal"
            or "regular"
            or "regularmonitor"
            or "routine"
            or "sample"
            or "fieldsample"
            or "air"
            or "fd"
            or "duplicate"
            or "fieldduplicate"
            or "extramonitor" => new(null, null),
            "b" or "bulk" or "w" or "wipe" or "surface" or "soil" or "water" or "urine" or "blood" => new(null, NotAir),
            "fb"
            or "tb"
            or "eb"
            or "lb"
            or "mb"
            or "ms"
            or "msd"
            or "lcs"
            or "qc"
            or "control"
            or "calibration"
            or "skip" => new(null, LabFlag.Blank),
            _ => LabFlag.IsBlank(text) ? new(null, LabFlag.Blank) : null,
        };
}
