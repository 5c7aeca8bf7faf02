using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Releases;
using OccuHealth.Domain.Studies;

namespace OccuHealth.Service.Forms;

/// <summary>How a field is put to someone who has never seen a study's file.</summary>
internal static class FieldWords
{
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["feed2"] = "Second feed",
        ["outlet2"] = "Second outlet",
        ["nfpaHealth"] = "NFPA health rating",
        ["oelMin"] = "Lowest mixture limit",
    };

    // Of a long record, these come first and the rest are folded away.
    private static readonly Dictionary<Type, string[]> Common = new()
    {
        [typeof(Substance)] =
        [
            "from",
            "name",
            "cas",
            "molarMass",
            "vapourPressure",
            "limit",
            "limitSource",
            "harmless",
            "carcinogen",
        ],
        [typeof(LeakSource)] = ["unit", "stream", "count"],
        [typeof(ProcessStream)] = ["phase", "service", "basis", "remainder", "composition"],
        [typeof(Release)] =
        [
            "phase",
            "holeDiameter",
            "pipeDiameter",
            "gaugePressure",
            "temperature",
            "liquidHeight",
            "inventory",
            "receptors",
        ],
        [typeof(Domain.Enclosures.Enclosure)] = ["poolArea", "evaporationRate", "mixingFactor", "volume", "exposure"],
        [typeof(Domain.Routes.RouteSubstance)] = ["healthEffects", "nfpaHealth", "harmless", "limit"],
    };

    public static string Label(string key) =>
        Labels.GetValueOrDefault(key)
        ?? (FigureName.Words(key) is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : key);

    public static bool IsSeldomUsed(Shape record, Field field) =>
        !field.Required && Common.TryGetValue(record.Type, out var common) && !common.Contains(field.Name);

    /// <summary>What the library and the import of a weather file write about themselves is not for typing.</summary>
    public static bool IsTyped(Field field) => field.Name is not ("copied" or "record");

    public static string? Units(Shape shape) =>
        shape.Dimension is { } dimension
            ? $"Such as {dimension.Example}. Units: {Wording.Some(dimension.Symbols, 8)}."
            : null;

    public static IEnumerable<(string Value, string Text)> Choices(Shape shape, Field field)
    {
        if (shape.Kind == ShapeKind.Flag)
        {
            return [("true", "yes"), ("false", "no")];
        }

        if (shape.Type == typeof(Stage))
        {
            return Enum.GetValues<Stage>().Select(stage => (stage.Name(), stage.Title()));
        }

        return field.Choices.Select(choice => (choice, choice));
    }
}
