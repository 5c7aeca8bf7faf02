using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Assessments;

/// <summary>
/// An assessment's figures by their paths in its JSON, such as <c>substances.benzene.hazardQuotient</c>.
/// </summary>
public static class Figures
{
    /// <summary>Math.Pow may differ in its last bit between platforms.</summary>
    public const double RelativeTolerance = 1e-9;

    private static readonly ConcurrentDictionary<
        (Type Type, bool HeadlineOnly),
        (string Name, PropertyInfo Property, bool Headline)[]
    > Properties = new();

    /// <summary>The figures that a revision seals.</summary>
    public static Map<double> Headline(Assessment assessment) =>
        Collect(assessment, headlineOnly: true).ToMap(pair => pair.Path, pair => pair.Figure.Value);

    public static IReadOnlyList<(string Path, Figure Figure)> All(Assessment assessment) =>
        Collect(assessment, headlineOnly: false);

    public static bool Agree(double? a, double? b) =>
        a == b
        || (a is { } x && b is { } y && Math.Abs(x - y) <= RelativeTolerance * Math.Max(Math.Abs(x), Math.Abs(y)));

    public static IReadOnlyList<FigureChange> Differences(Map<double> before, Map<double> after) =>
        [
            .. before
                .KeysDifferingFrom(after)
                .Select(path => new FigureChange(
                    path,
                    before.TryGetValue(path, out var a) ? a : null,
                    after.TryGetValue(path, out var b) ? b : null
                ))
                .Where(change => !Agree(change.From, change.To)),
        ];

    private static List<(string Path, Figure Figure)> Collect(Assessment assessment, bool headlineOnly)
    {
        var found = new List<(string, Figure)>();

        void Visit(object? value, string path, bool headline)
        {
            switch (value)
            {
                case Figure figure when headline || !headlineOnly:
                    found.Add((path, figure));
                    break;
                case IMap map:
                    foreach (var (id, entry) in map.Entries)
                    {
                        Visit(entry, $"{path}.{id}", headline);
                    }

                    break;
                case not null when value.GetType() is var type && IsResult(type):
                    foreach (var (name, property, marked) in PropertiesOf(type, headlineOnly))
                    {
                        Visit(property.GetValue(value), path.Length == 0 ? name : $"{path}.{name}", marked);
                    }

                    break;
            }
        }

        Visit(assessment, "", headline: false);
        return found;
    }

    private static (string Name, PropertyInfo Property, bool Headline)[] PropertiesOf(Type type, bool headlineOnly) =>
        Properties.GetOrAdd((type, headlineOnly), static key =>
            [
                .. key
                    .Type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Where(property => !key.HeadlineOnly || LeadsToHeadline(property))
                    .Select(property =>
                        (
                            JsonNamingPolicy.CamelCase.ConvertName(property.Name),
                            property,
                            property.IsDefined(typeof(HeadlineAttribute))
                        )
                    ),
            ]
        );

    private static bool LeadsToHeadline(PropertyInfo property) =>
        property.IsDefined(typeof(HeadlineAttribute)) || HoldsHeadline(property.PropertyType);

    private static bool HoldsHeadline(Type type) =>
        type.IsAssignableTo(typeof(IMap))
            ? HoldsHeadline(type.GenericTypeArguments[0])
            : IsResult(type) && type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Any(LeadsToHeadline);

    private static bool IsResult(Type type) =>
        type.IsClass
        && type.Assembly == typeof(Figures).Assembly
        && !type.IsAssignableTo(typeof(System.Collections.IEnumerable));
}

/// <summary>A figure that differs between two assessments. It is absent on a side that could not compute it.</summary>
public sealed record FigureChange(string Path, double? From, double? To)
{
    public double? Ratio => To / From is { } ratio && double.IsFinite(ratio) ? ratio : null;
}
