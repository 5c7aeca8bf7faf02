namespace OccuHealth.Service.Runtime;

/// <summary>
/// Routes, commands, importers and converters are found by their interface, so adding one edits no list.
/// </summary>
internal static class Discovery
{
    public static IEnumerable<Type> Classes(Type contract) =>
        contract
            .Assembly.GetTypes()
            .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(contract))
            .OrderBy(type => type.FullName, StringComparer.Ordinal);

    /// <summary>One of each class that needs nothing to be made.</summary>
    public static IEnumerable<T> Instances<T>() =>
        Classes(typeof(T))
            .Where(type => type.GetConstructor([]) is not null)
            .Select(type => (T)Activator.CreateInstance(type)!);
}
