using System.Text.RegularExpressions;
using OccuHealth.Domain.Quantities;
using OccuHealth.Service.Tables;
using Unit = OccuHealth.Domain.Quantities.Unit;

namespace OccuHealth.Service.Samples;

/// <summary>Units as laboratories and agencies write them.</summary>
internal static partial class SampleUnits
{
    /// <summary>The base of a mass on the sampler, in µg. It needs the air's volume.</summary>
    public const string Mass = "ug";

    /// <summary>The base of ppm of carbon. It needs the number of carbon atoms.</summary>
    public const string Carbon = "ppmC";

    private static readonly Dictionary<string, Unit> Others = new()
    {
        ["ngm3"] = new("ng/m3", "mg/m3", 1e-6),
        ["ppbc"] = new("ppbC", Carbon, 1e-3),
        ["ppmc"] = new("ppmC", Carbon, 1),
        ["ng"] = new("ng", Mass, 1e-3),
        ["ug"] = new("ug", Mass, 1),
        ["mg"] = new("mg", Mass, 1e3),
    };

    /// <summary>A result with no unit, whose limit is given in the same.</summary>
    public static Unit None { get; } = new("", "", 1);

    public static bool IsConcentration(Unit unit) => unit.Base is "ppm" or "mg/m3";

    public static Unit? Find(string text)
    {
        if (Concentration.Dimension.Find(text) is { } usual)
        {
            return usual;
        }

        var key = Column.KeyOf(Conditions().Replace(text, "").Replace('µ', 'u').Replace('μ', 'u').Replace('³', '3'));
        key = Words()
            .Replace(key, word => word.Value switch
                {
                    "partsperbillion" => "ppb",
                    "partspermillion" => "ppm",
                    "carbon" => "c",
                    "milligrams" or "milligram" => "mg",
                    "micrograms" or "microgram" => "ug",
                    "nanograms" or "nanogram" => "ng",
                    "cubicmeter" or "cubicmetre" => "m3",
                    _ => "",
                });
        return key switch
        {
            "ppm" or "ppb" => Concentration.Dimension.Find(key),
            "mgm3" or "ugm3" => Concentration.Dimension.Find(key.Insert(2, "/")),
            _ => Others.GetValueOrDefault(key),
        };
    }

    /// <summary>The letters of OSHA's Chemical Exposure Health Data.</summary>
    public static Unit? OfOsha(string code) =>
        code switch
        {
            "P" => Find("ppm"),
            "M" => Find("mg/m3"),
            "X" => Find("ug"),
            "Y" => Find("mg"),
            _ => null,
        };

    // As in "Micrograms/cubic meter (25 C)".
    [GeneratedRegex(@"\((?:2[05] ?°?C|LC|STP)\)")]
    private static partial Regex Conditions();

    [GeneratedRegex(
        "partsper[bm]illion|carbon|(?:milli|micro|nano)grams?|cubicmet(?:er|re)|per|sample|tube|filter|byvolume|volume"
    )]
    private static partial Regex Words();
}
