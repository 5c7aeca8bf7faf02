using OccuHealth.Domain.Projects;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Imports;

internal static class Importers
{
    public static IReadOnlyList<IImporter> All { get; } =
        [.. typeof(IImporter).Assembly.GetTypes().Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(IImporter))).Select(type => (IImporter)Activator.CreateInstance(type)!).OrderBy(importer => importer.Order)];

    public static TableOption Kind { get; } = new("kind", "What the file is; told from its content unless given.", [.. All.Select(importer => importer.Kind)]);

    public static IReadOnlyList<TableOption> Options { get; } = [.. All.SelectMany(importer => importer.Options).Prepend(Kind).Concat(TableOption.All).DistinctBy(option => option.Name)];

    public static IImporter For(ImportSource source, ProjectState state)
    {
        if (source.Options[Kind] is { } stated)
        {
            return All.Single(importer => importer.Kind == stated);
        }

        // A file that one importer cannot even open may still be another's. If it is nobody's, the last fault says why.
        InvalidInputException? fault = null;
        foreach (var importer in All)
        {
            try
            {
                if (importer.Recognises(source, state))
                {
                    return importer;
                }
            }
            catch (InvalidInputException error)
            {
                fault = error;
            }
        }

        throw fault ?? new InvalidInputException(
            source.File.Name, $"This is none of the files that can be imported: {string.Join("; ", All.Select(importer => importer.Title))}. {Kind.Advice} That tells what it lacks.");
    }
}
