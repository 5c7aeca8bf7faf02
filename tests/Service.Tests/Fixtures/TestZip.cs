using System.IO.Compression;
using System.Text;

namespace OccuHealth.Service.Tests;

public static class TestZip
{
    public static byte[] Of(string name, string text) => Of((name, Encoding.UTF8.GetBytes(text)));

    /// <summary>The same entries give the same bytes, so that seeded damage repeats.</summary>
    public static byte[] Of(params IEnumerable<(string Name, byte[] Bytes)> entries)
    {
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in entries)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var content = entry.Open();
                content.Write(bytes);
            }
        }

        return zip.ToArray();
    }
}
