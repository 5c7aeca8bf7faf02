using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Methods;

namespace OccuHealth.Service.Forms;

/// <summary>How a field is put to someone who has never seen a study's file.</summary>
internal static class FieldWords
{
    // Of a long record, these come first and the rest are folded away.
    private static readonly Dictionary<Type, string[]> Common = new(
        MethodView.All.SelectMany(view => view.CommonFields).ToDictionary()
    )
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
    };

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
