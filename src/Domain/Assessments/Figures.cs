using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using OccuHealth.Domain.Calculations;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Assessments;

/// <summary>An assessment's figures by their paths in its JSON, such as <c>substances.benzene.hazardQuotient</c>.</summary>
public static class Figures
{
    /// <summary>Math.Pow may differ in its last bit between platforms.</summary>
    public const double RelativeTolerance = 1e-9;

    private static readonly ConcurrentDictionary<Type, (string Name, PropertyInfo Property, bool Headline)[]> Properties = new();

    /// <summary>The figures that a revision seals.</summary>
    public static Map<double> Headline(Assessment assessment) => Collect(assessment, headlineOnly: true).ToMap(pair => pair.Path, pair => pair.Figure.Value);

    public static IReadOnlyList<(string Path, Figure Figure)> All(Assessment assessment) => Collect(assessment, headlineOnly: false);

    public static bool Agree(double? a, double? b) =>
        a == b || (a is { } x && b is { } y && Math.Abs(x - y) <= RelativeTolerance * Math.Max(Math.Abs(x), Math.Abs(y)));

    public static IReadOnlyList<FigureChange> Differences(Map<double> before, Map<double> after) =>
    [
        .. before.KeysDifferingFrom(after)
            .Select(path => new FigureChange(path, before.TryGetValue(path, out var a) ? a : null, after.TryGetValue(path, out var b) ? b : null))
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
                case not null when value.GetType() is { IsClass: true } type && type.Assembly == typeof(Figures).Assembly && value is not System.Collections.IEnumerable:
                    foreach (var (name, property, marked) in PropertiesOf(type).Where(p => p.Headline || !headlineOnly || p.Property.PropertyType.IsClass))
                    {
                        Visit(property.GetValue(value), path.Length == 0 ? name : $"{path}.{name}", marked);
                    }

                    break;
            }
        }

        Visit(assessment, "", headline: false);
        return found;
    }

    private static (string Name, PropertyInfo Property, bool Headline)[] PropertiesOf(Type type) => Properties.GetOrAdd(type, known =>
        [.. known.GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(p => (JsonNamingPolicy.CamelCase.ConvertName(p.Name), p, p.IsDefined(typeof(HeadlineAttribute))))]);
}

/// <summary>A figure that differs between two assessments. It is absent on a side that could not compute it.</summary>
public sealed record FigureChange(string Path, double? From, double? To)
{
    public double? Ratio => To / From is { } ratio && double.IsFinite(ratio) ? ratio : null;
}
