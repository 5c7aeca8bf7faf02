using System.Text.RegularExpressions;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Designs.Tables;

/// <summary>What a component's number is.</summary>
/// <param name="Basis">Null where the table does not say.</param>
/// <param name="IsFlow">False for a share of the whole.</param>
/// <param name="Scale">The fraction that 1 stands for, in a share.</param>
/// <param name="Unit">Of a flow, in lower case.</param>
internal sealed record Measure(Basis? Basis, bool IsFlow, double Scale = 1, string Unit = "");

internal enum LabelKind
{
    Component,
    Heading,
    Total,
    Property,
    VapourFraction,
    SolidFraction,
    Phase,
    WholeStream,
    MixedSubstream,
    PartOfStream,
}

/// <summary>What the words at the head of a line of a stream table mean.</summary>
/// <param name="Kind">A heading starts a list of components, and its own numbers are their totals.</param>
/// <param name="Name">Of a component.</param>
/// <param name="Measure">What the label itself says of its numbers.</param>
internal sealed partial record StreamLabel(LabelKind Kind, string Name = "", Measure? Measure = null)
{
    private const string FlowUnit =
        @"(?:(?<mole>(?:k|kg|lb|g)?-?mole?s?)|(?<mass>kg|g|gm|lbs?|t|te|kt|tons?|tonnes?))\s?/\s?(?:hour|hr|h|sec|s|min|day|d|year|yr|y|a)";
    private const string MassWord = "(?<mass>mass|weight|wt|w/w|w)";
    private const string MoleWord = "(?<mole>molar|moles?|mol)";
    private const string AnyBasis = $"(?:{MassWord}|{MoleWord})";

    public static bool NamesStreams(string text) =>
        Column.KeyOf(text)
            is "stream"
                or "streams"
                or "streamname"
                or "streamid"
                or "streamno"
                or "streamnumber"
                or "streamtag"
                or "materialstream"
                or "materialstreams";

    public static bool IsUnits(string text) => Column.KeyOf(text) is "unit" or "units" or "uom";

    /// <summary>Whether the text is what people put where the streams' tags and the lines' labels meet.</summary>
    public static bool IsCorner(string text) =>
        NamesStreams(text)
        || IsUnits(text)
        || NamesStreams(Without(text))
        || Column.KeyOf(Without(text))
            is "name"
                or "tag"
                or "component"
                or "components"
                or "compound"
                or "compounds"
                or "substance"
                or "species"
                or "property"
                or "parameter"
                or "variable";

    public static Measure? MeasureOf(string text)
    {
        var found = MeasureWords().Matches(text);
        bool Has(string group) => found.Any(match => match.Groups[group].Success);
        var isShare = Has("fraction") || Has("percent") || Has("ppm");
        var unit = found.Select(match => match.Groups["unit"].Value).FirstOrDefault(value => value.Length > 0) ?? "";
        return found.Count == 0
            ? null
            : new(
                Has("mole") ? Basis.Mole
                    : Has("mass") ? Basis.Mass
                    : null,
                !isShare,
                Has("ppm") ? 1e-6
                    : Has("percent") ? 0.01
                    : 1,
                isShare ? "" : unit.ToLowerInvariant().Replace(" ", "", StringComparison.Ordinal)
            );
    }

    /// <param name="words">
    /// The cells before the numbers: a name, and perhaps a heading before it and a unit after it.
    /// </param>
    public static StreamLabel Of(IReadOnlyList<string> words)
    {
        var text = string.Join(' ', words).Replace('_', ' ');
        if (Special(Column.KeyOf(words.Count > 0 ? new Column(0, words[0]).Name : ""), text) is { } special)
        {
            return new(special, Measure: MeasureOf(text));
        }

        var measure = MeasureOf(text);
        var names = words.Select(Without).Where(word => word.Length > 0 && word is not ("-" or "–")).ToList();
        return names switch
        {
            [] => new(measure is null ? LabelKind.Property : LabelKind.Heading, Measure: measure),
            [var name] when Column.KeyOf(name) is "total" or "sum" or "totalflow" or "flow" or "flowrate" or "totals" =>
                new(LabelKind.Total, Measure: measure),
            [var name] when Column.KeyOf(name) is "composition" or "compositions" or "component" or "components" => new(
                LabelKind.Heading,
                Measure: measure ?? new(null, false)
            ),
            [var name] when !PropertyWords().IsMatch(name) => new(LabelKind.Component, name, measure),
            [var name, var cas] when CasNumber.IsValid(cas) => new(LabelKind.Component, name, measure),
            _ => new(LabelKind.Property),
        };
    }

    private static LabelKind? Special(string key, string text)
    {
        if (key is "phase" or "state" or "physicalstate")
        {
            return LabelKind.Phase;
        }

        if (key is "totalstream" or "allsubstreams" or "overall" or "overallphase")
        {
            return LabelKind.WholeStream;
        }

        if (key.Contains("substream", StringComparison.Ordinal))
        {
            return text.Contains("mixed", StringComparison.OrdinalIgnoreCase)
                ? LabelKind.MixedSubstream
                : LabelKind.PartOfStream;
        }

        if (PhaseSection().IsMatch(key))
        {
            return LabelKind.PartOfStream;
        }

        if (PhaseFraction().Match(key) is { Success: true } match)
        {
            return match.Groups["solid"].Success ? LabelKind.SolidFraction : LabelKind.VapourFraction;
        }

        return null;
    }

    /// <summary>The text without its words of measure, and without the brackets that they leave.</summary>
    private static string Without(string text)
    {
        if (MeasureOf(text.Replace('_', ' ')) is null)
        {
            return text;
        }

        var rest = EmptyBrackets()
            .Replace(MeasureWords().Replace(text.Replace('_', ' '), ""), "")
            .Trim(' ', ',', ':', '-', '/', '.');
        return rest is ['(', .., ')'] or ['[', .., ']'] ? rest[1..^1].Trim() : rest;
    }

    [GeneratedRegex(
        $@"(?<![\p{{L}}\d])(?:(?:master\s+)?comp(?:onent)?\.?\s+)?(?:(?<unit>{FlowUnit})|{AnyBasis}[\s.-]*(?:(?<fraction>frac(?:tions?)?\.?)|(?<percent>%|per\s?cent(?:age)?|pct)|(?<ppm>ppm)|flow(?:\s?rate)?s?)|(?<percent>%)\s?(?:by\s)?{AnyBasis}|(?<ppm>ppm)\s?{AnyBasis})(?![\p{{L}}\d/-])|(?<!vol\.?[\s-]?)(?<percent>%)(?!\s?v)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MeasureWords();

    [GeneratedRegex(@"[(\[（][\s,-]*[)\]）]")]
    private static partial Regex EmptyBrackets();

    [GeneratedRegex(@"^(?:vapou?r|(?:1st|2nd)?liquid[12]?|solid|aqueous)phase$")]
    private static partial Regex PhaseSection();

    [GeneratedRegex(
        @"^(?:(?:molar|mole|mass)?(?:vapou?r|vap|(?<solid>solids?))(?:phase)?(?:molar|mole|mass)?frac(?:tion)?|vfrac|vf|(?<solid>sfrac))$"
    )]
    private static partial Regex PhaseFraction();

    [GeneratedRegex(
        @"\b(?:temp(?:erature)?|pres(?:sure)?|enthalpy|entropy|density|viscosity|conductivity|tension|vol(?:ume|umetric)?|flows?|flowrate|frac(?:tion)?|mw|weight|molar|mass|heat|duty|phase|description|from|to|class|error|cost|notes?|remarks?|comments?|service|cp|compressibility)\b|^[TP](?:$|\s*[(\[])|^(?:liquid|vapou?r)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PropertyWords();
}
