using System.Collections;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace OccuHealth.Domain.Values;

/// <summary>A <see cref="Map{T}"/> whose value type is known only at run time.</summary>
public interface IMap
{
    int Count { get; }

    IEnumerable<string> Keys { get; }

    IEnumerable<KeyValuePair<string, object>> Entries { get; }

    object? Find(string key);

    /// <summary>Sets each key to its value, and removes those whose value is null.</summary>
    IMap With(IEnumerable<KeyValuePair<string, object?>> changes);
}

/// <summary>
/// An immutable map, ordered by id and compared by value. An edited copy shares all else with its original.
/// </summary>
[JsonConverter(typeof(MapConverter))]
public sealed class Map<T> : IMap, IReadOnlyDictionary<string, T>, IEquatable<Map<T>>
    where T : notnull
{
    private readonly ImmutableSortedDictionary<string, T> _entries;

    internal Map(ImmutableSortedDictionary<string, T> entries) => _entries = entries;

    public static Map<T> Empty { get; } = new(ImmutableSortedDictionary.Create<string, T>(StringComparer.Ordinal));

    public int Count => _entries.Count;

    public IEnumerable<string> Keys => _entries.Keys;

    public IEnumerable<T> Values => _entries.Values;

    IEnumerable<KeyValuePair<string, object>> IMap.Entries =>
        _entries.Select(entry => KeyValuePair.Create(entry.Key, (object)entry.Value));

    public T this[string key] => _entries[key];

    public bool ContainsKey(string key) => _entries.ContainsKey(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out T value) => _entries.TryGetValue(key, out value);

    public Map<T> Set(string key, T value) => new(_entries.SetItem(key, value));

    public Map<T> SetAll(IEnumerable<KeyValuePair<string, T>> entries)
    {
        // SetItems would fill an empty map by way of a second tree.
        var builder = _entries.ToBuilder();
        foreach (var (key, value) in entries)
        {
            builder[key] = value;
        }

        return new(builder.ToImmutable());
    }

    public Map<T> Remove(string key) => new(_entries.Remove(key));

    public Map<T> RemoveAll(IEnumerable<string> keys) => new(_entries.RemoveRange(keys));

    public ImmutableSortedDictionary<string, T>.Enumerator GetEnumerator() => _entries.GetEnumerator();

    /// <summary>The keys whose values differ between the two maps, in order.</summary>
    public IEnumerable<string> KeysDifferingFrom(Map<T> other)
    {
        if (ReferenceEquals(_entries, other._entries))
        {
            yield break;
        }

        using var mine = ((IEnumerable<KeyValuePair<string, T>>)_entries).GetEnumerator();
        using var theirs = ((IEnumerable<KeyValuePair<string, T>>)other._entries).GetEnumerator();
        for (var (hasMine, hasTheirs) = (mine.MoveNext(), theirs.MoveNext()); hasMine || hasTheirs; )
        {
            var order =
                !hasTheirs ? -1
                : !hasMine ? 1
                : string.CompareOrdinal(mine.Current.Key, theirs.Current.Key);
            if (order != 0 || !EqualityComparer<T>.Default.Equals(mine.Current.Value, theirs.Current.Value))
            {
                yield return order <= 0 ? mine.Current.Key : theirs.Current.Key;
            }

            hasMine = order <= 0 ? mine.MoveNext() : hasMine;
            hasTheirs = order >= 0 ? theirs.MoveNext() : hasTheirs;
        }
    }

    public bool Equals(Map<T>? other) => other is not null && Count == other.Count && !KeysDifferingFrom(other).Any();

    public override bool Equals(object? obj) => Equals(obj as Map<T>);

    public override int GetHashCode() => Count;

    object? IMap.Find(string key) => _entries.TryGetValue(key, out var value) ? value : null;

    IMap IMap.With(IEnumerable<KeyValuePair<string, object?>> changes)
    {
        var builder = _entries.ToBuilder();
        foreach (var (key, value) in changes)
        {
            if (value is null)
            {
                builder.Remove(key);
            }
            else
            {
                builder[key] = (T)value;
            }
        }

        return new Map<T>(builder.ToImmutable());
    }

    IEnumerator<KeyValuePair<string, T>> IEnumerable<KeyValuePair<string, T>>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

public static class Map
{
    public static Map<T> ToMap<T>(this IEnumerable<KeyValuePair<string, T>> entries)
        where T : notnull => Map<T>.Empty.SetAll(entries);

    public static Map<T> ToMap<TItem, T>(this IEnumerable<TItem> items, Func<TItem, string> key, Func<TItem, T> value)
        where T : notnull => items.Select(item => KeyValuePair.Create(key(item), value(item))).ToMap();
}

internal sealed class MapConverter : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) => typeof(IMap).IsAssignableFrom(typeToConvert);

    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter?)
            Activator.CreateInstance(typeof(Converter<>).MakeGenericType(typeToConvert.GetGenericArguments()));

    private sealed class Converter<T> : JsonConverter<Map<T>>
        where T : notnull
    {
        public override Map<T>? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<Dictionary<string, T>>(ref reader, options)?.ToMap();

        public override void Write(Utf8JsonWriter writer, Map<T> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize<IReadOnlyDictionary<string, T>>(writer, value, options);
    }
}
