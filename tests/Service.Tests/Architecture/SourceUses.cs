using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace OccuHealth.Service.Tests.Architecture;

/// <summary>One source file's use of something that another declares. Paths start below the project's folder.</summary>
public sealed record Use(string From, string To, string Symbol)
{
    public override string ToString() => $"{From} uses {Symbol} of {To}";
}

/// <summary>
/// Asks the compiler which file uses which. Released types keep their namespaces wherever their files are, so only
/// the folder tells the layer.
/// </summary>
public static class SourceUses
{
    private static readonly string[] ImplicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Net.Http",
        "System.Threading",
        "System.Threading.Tasks",
    ];

    private static readonly string[] WebUsings =
    [
        "System.Net.Http.Json",
        "Microsoft.AspNetCore.Builder",
        "Microsoft.AspNetCore.Hosting",
        "Microsoft.AspNetCore.Http",
        "Microsoft.AspNetCore.Routing",
        "Microsoft.Extensions.Configuration",
        "Microsoft.Extensions.DependencyInjection",
        "Microsoft.Extensions.Hosting",
        "Microsoft.Extensions.Logging",
    ];

    public static IEnumerable<string> Files(string project, string pattern = "*.cs")
    {
        var root = Repository.File($"src/{project}");
        return Directory
            .EnumerateFiles(root, pattern, SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, file).Replace('\\', '/'))
            .Where(file => file.Split('/')[0] is not ("bin" or "obj"));
    }

    public static string Text(string project, string file) =>
        File.ReadAllText(Repository.File($"src/{project}/{file}"));

    public static List<Use> In(string project)
    {
        var isService = project == "Service";
        var assembly = isService ? "occuhealth" : $"OccuHealth.{project}";
        var trees = Files(project).Select(file => CSharpSyntaxTree.ParseText(Text(project, file), path: file)).ToList();
        var usings = ImplicitUsings.Concat(isService ? WebUsings : []).Select(name => $"global using {name};");
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(file => Path.GetFileNameWithoutExtension(file) != assembly)
            .Select(file => MetadataReference.CreateFromFile(file));
        var compilation = CSharpCompilation.Create(
            assembly,
            [.. trees, CSharpSyntaxTree.ParseText(string.Concat(usings))],
            references
        );
        return [.. trees.SelectMany(tree => UsesOf(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<Use> UsesOf(SemanticModel model) =>
        from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        let symbol = model.GetSymbolInfo(name).Symbol?.OriginalDefinition
        where symbol is not (null or INamespaceSymbol)
        let declared = symbol.Locations.FirstOrDefault(location => location.IsInSource)?.SourceTree
        where declared is not null && declared != model.SyntaxTree
        select new Use(model.SyntaxTree.FilePath, declared.FilePath, symbol.Name);
}
