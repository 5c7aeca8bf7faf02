using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using OccuHealth.Domain.Quantities;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Documents;

/// <summary>
/// Marks a property as part of a document. A number or quantity must be above zero unless <see cref="Min"/> says
/// otherwise.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class FieldAttribute(string description) : Attribute
{
    public string Description => description;

    /// <summary>The least value allowed; for a quantity, in its base unit.</summary>
    public double Min { get; set; } = double.NaN;

    public double Max { get; set; } = double.PositiveInfinity;

    /// <summary>The section whose ids this field, its items or its keys name.</summary>
    public string? Refers { get; set; }

    /// <summary>A type whose static <c>Names</c> lists the words allowed.</summary>
    public Type? Choices { get; set; }
}

public enum ShapeKind
{
    Text,
    Number,
    Count,
    Flag,
    Choice,
    Time,
    Measure,
    List,
    Map,
    Record,
    Document,
}

/// <summary>
/// The one description of a document's form. The reader, the JSON Schema, workbooks and forms all follow it.
/// </summary>
public sealed class Shape
{
    private static readonly ConcurrentDictionary<Type, Shape> Known = new();
    private readonly Dictionary<string, Field> _byName;

    private Shape(Type type)
    {
        Type = type;
        Kind = KindOf(type);
        Item = Kind is ShapeKind.List or ShapeKind.Map ? Of(type.GetGenericArguments()[0]) : null;
        Dimension =
            Kind == ShapeKind.Measure
                ? (Dimension?)
                    (type.GetGenericArguments().FirstOrDefault() ?? type)
                        .GetProperty(nameof(IDimension.Dimension))
                        ?.GetValue(null)
                : null;
        Parse =
            Kind == ShapeKind.Measure
                ? type.GetMethod("Parse", [typeof(string)])?.CreateDelegate<Func<string, object>>()
                : null;
        Choices =
            Kind == ShapeKind.Choice ? Enum.GetValues(type).Cast<Enum>().ToDictionary(choice => choice.Name()) : [];
        Fields =
            Kind == ShapeKind.Record
                ? [.. type.GetProperties().Where(p => p.IsDefined(typeof(FieldAttribute))).Select(p => new Field(p))]
                : [];
        _byName = Fields.ToDictionary(field => field.Name);
    }

    public Type Type { get; }

    public ShapeKind Kind { get; }

    public Shape? Item { get; }

    public Dimension? Dimension { get; }

    public IReadOnlyDictionary<string, Enum> Choices { get; }

    public IReadOnlyList<Field> Fields { get; }

    internal Func<string, object>? Parse { get; }

    public static Shape Of(Type type) =>
        Known.GetOrAdd(Nullable.GetUnderlyingType(type) ?? type, known => new Shape(known));

    public Field? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The value that a path leads to from a record or map, or null.</summary>
    public static object? ValueAt(object? root, InputPath path) =>
        path.Segments.Aggregate(root, (value, segment) => value switch
            {
                null => null,
                IMap map => map.Find(segment),
                _ => Of(value.GetType()).Find(segment)?.Get(value),
            });

    private static ShapeKind KindOf(Type type)
    {
        if (type == typeof(string))
        {
            return ShapeKind.Text;
        }

        if (type == typeof(double))
        {
            return ShapeKind.Number;
        }

        if (type == typeof(int))
        {
            return ShapeKind.Count;
        }

        if (type == typeof(bool))
        {
            return ShapeKind.Flag;
        }

        if (type == typeof(DateTimeOffset))
        {
            return ShapeKind.Time;
        }

        if (type == typeof(Node))
        {
            return ShapeKind.Document;
        }

        if (type.IsEnum)
        {
            return ShapeKind.Choice;
        }

        if (type.IsSubclassOf(typeof(Quantity)) || type.IsAssignableTo(typeof(IDimension)))
        {
            return ShapeKind.Measure;
        }

        if (type.IsAssignableTo(typeof(IMap)))
        {
            return ShapeKind.Map;
        }

        if (type.IsGenericType)
        {
            return ShapeKind.List;
        }

        return ShapeKind.Record;
    }
}

public sealed class Field
{
    private readonly PropertyInfo _property;

    internal Field(PropertyInfo property)
    {
        _property = property;
        Name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
        Rules = property.GetCustomAttributes<FieldAttribute>().Single();
        Required = property.IsDefined(typeof(RequiredMemberAttribute));
        Shape = Shape.Of(property.PropertyType);
        Choices =
        [
            .. (IEnumerable<string>?)Rules.Choices?.GetProperty("Names")?.GetValue(null)
                ?? (Shape.Item ?? Shape).Choices.Keys,
        ];
    }

    public string Name { get; }

    public FieldAttribute Rules { get; }

    public bool Required { get; }

    public Shape Shape { get; }

    /// <summary>The words allowed in this field or its items; empty when any will do.</summary>
    public IReadOnlyList<string> Choices { get; }

    public object? Get(object record) => _property.GetValue(record);

    internal void Set(object record, object? value) => _property.SetValue(record, value);
}
