namespace OccuHealth.Service.Runtime;

/// <summary>Files and folders that their owner alone can read, from the moment they exist.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void CreateFolder(string path) =>
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, ReadWrite | UnixFileMode.UserExecute);

    public static FileStream Create(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = ReadWrite;
        }

        return new(path, options);
    }

    /// <summary>Replaces the file whole or not at all.</summary>
    public static void Write(string path, string text)
    {
        var staging = $"{path}.{Guid.NewGuid():N}";
        using (var file = Create(staging))
        {
            file.Write(System.Text.Encoding.UTF8.GetBytes(text));
            file.Flush(flushToDisk: true);
        }

        File.Move(staging, path, overwrite: true);
    }
}
