namespace OccuHealth.Service.Runtime;

/// <summary>Files that are compiled into the program: page assets, examples and the manual.</summary>
internal static class Embedded
{
    // A build on Windows names the folders with backslashes.
    private static readonly Dictionary<string, string> Names = typeof(Embedded)
        .Assembly.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'));

    public static Stream? Open(string name) =>
        typeof(Embedded).Assembly.GetManifestResourceStream(Names.GetValueOrDefault(name, name));

    public static IEnumerable<string> Under(string folder) =>
        Names.Keys.Where(name => name.StartsWith($"{folder}/", StringComparison.Ordinal));

    public static byte[] Bytes(string name)
    {
        using var stream = Open(name) ?? throw new FileNotFoundException("No such file is embedded.", name);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string Text(string name) => System.Text.Encoding.UTF8.GetString(Bytes(name));
}
