using System.Text.RegularExpressions;

namespace OccuHealth.Service.Designs.Dexpi;

/// <summary>Which leak type a DEXPI class is. Where the class does not show the seal, no good one is assumed.</summary>
internal static class LeakClasses
{
    public const string ClosedRelief = "relief-valve-closed-system";

    // The first match holds.
    private static readonly (Regex Class, string? Type)[] Rules =
    [
        Rule("Reference$|Actuator|Connector(Symbol)?$|Rotor$|Impeller|Casing|Motor$|Ejector|JetPump", null),
        Rule("Safety.*Valve|Relief|BreatherValve|RuptureDis", ClosedRelief),
        Rule("Sampl", "sampling-point"),
        Rule(
            "(Ball|Butterfly|Plug|Check|NonReturn).*Valve|Valve.*(Ball|Butterfly|Plug|Check)|Cock$",
            "valve-non-rising-stem"
        ),
        Rule("Valve", "valve-rising-stem"),
        Rule("(Canned|Magnetic|Sealless).*Pump", "pump-sealless"),
        Rule("Pumps?$", "pump"),
        Rule("Reciprocating.*Compressor", "compressor-single-rod-packing"),
        Rule("Compressors?$|Blower$|Fan$", "compressor-labyrinth-seal"),
        Rule("Agitator$|Stirrer$|RotaryMixer|Kneader", "agitator"),
        Rule("Exchangers?$|Condenser$|Reboiler$|Cooler$|AirCoolingSystem|Evaporator$", "exchanger-head"),
        Rule("Flange|LineBlind|Spectacle", "flange"),
        Rule("SightGlass", "sight-glass"),
        Rule("Manhole|Manway", "manway"),
        Rule("OpenEnd|Funnel|VentilationDevice|^Vent(Line)?$|^Drain$", "open-ended-line"),
        Rule("^(Pipe|End)?(Cap|Plug)$|Coupling$", "cap-or-fitting"),
    ];

    private static readonly Regex Inline = Rule(
        "Valve|Relief|RuptureDis|Strainer|Trap$|SightGlass|Orifice|Flow(Meter|Detector|Nozzle|Measuring)|VenturiTube|Compensator|FlameArrest|InlineMixer|InlinePrimaryElement|Silencer|Hose",
        null
    ).Class;

    public static string? TypeOf(string kind) => Rules.FirstOrDefault(rule => rule.Class.IsMatch(kind)).Type;

    /// <summary>True for what is taken to be bolted into a pipe between two flanged joints.</summary>
    public static bool IsFlanged(string kind) =>
        Inline.IsMatch(kind) && !kind.EndsWith("Reference", StringComparison.Ordinal);

    private static (Regex Class, string? Type) Rule(string pattern, string? type) =>
        (new(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant), type);
}
