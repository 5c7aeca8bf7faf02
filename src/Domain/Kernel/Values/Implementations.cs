namespace OccuHealth.Domain.Values;

/// <summary>Finds the classes of this library that extend a base, so that adding one edits no list.</summary>
internal static class Implementations
{
    public static IEnumerable<T> Of<T>() =>
        typeof(T)
            .Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(T)))
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .Select(type => (T)Activator.CreateInstance(type)!);
}
