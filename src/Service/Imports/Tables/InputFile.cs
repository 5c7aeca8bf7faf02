namespace OccuHealth.Service.Tables;

/// <summary>A named file that can be read more than once.</summary>
/// <param name="Name">What messages call it. Its extension decides nothing.</param>
/// <param name="Open">Opens a new seekable stream at the file's start.</param>
public sealed record InputFile(string Name, Func<Stream> Open)
{
    public static InputFile FromBytes(string name, ArraySegment<byte> bytes) =>
        new(name, () => new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false));

    public static InputFile FromPath(string path) => new(Path.GetFileName(path), () =>
        {
            try
            {
                // Shared for writing, because the file is often still open in a spreadsheet program.
                var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                if (stream.CanSeek)
                {
                    return stream;
                }

                stream.Dispose();
                throw new InvalidInputException(
                    path,
                    "This is a pipe, and a table is read more than once. Save it as a file first."
                );
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                throw new InvalidInputException(
                    path,
                    Directory.Exists(path) ? "This is a folder, not a file."
                        : File.Exists(path) ? "The file cannot be opened for reading."
                        : "There is no such file."
                );
            }
        });

    internal byte[] Start(int most)
    {
        using var stream = Open();
        var start = new byte[most];
        return start[..stream.ReadAtLeast(start, most, throwOnEndOfStream: false)];
    }
}
