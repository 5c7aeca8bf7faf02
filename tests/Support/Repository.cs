namespace OccuHealth.Tests;

/// <summary>Files of the checkout, and the optional reference data beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string path) => Path.Combine(Root, path);

    /// <summary>Other people's data is not part of the project, so a test that needs it skips without it.</summary>
    public static string PublicData(string path)
    {
        var file = Path.GetFullPath(Path.Combine(Root, "..", "shared", "public", path));
        Assert.SkipUnless(Path.Exists(file), $"The reference data ../shared/public/{path} is absent.");
        return file;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "OccuHealth.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
