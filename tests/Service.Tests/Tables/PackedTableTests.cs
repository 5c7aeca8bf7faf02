using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Tables;
using static OccuHealth.Service.Tests.Tables.TableReaderTests;

namespace OccuHealth.Service.Tests.Tables;

public class PackedTableTests
{
    private static readonly byte[] Table = "time,speed\n2020-04-03,1.5\n2020-04-04,2.5\n"u8.ToArray();

    [Fact]
    public void Gzip_is_read_whole_or_refused()
    {
        var packed = Gzip(Table);

        Assert.Equal(Read(Table), Read(packed));
        Assert.Equal(Read(Table), Read([.. Gzip(Table[..20]), .. Gzip(Table[20..])]));
        Assert.All(Enumerable.Range(2, packed.Length - 10), length =>
            Assert.Contains("cut off", Refused(packed[..length]), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void One_of_several_files_is_chosen_or_asked_for()
    {
        Assert.Equal(Read(Table), Read(Zip("README.txt", "__MACOSX/._a.csv", "data/a.csv")));
        Assert.Contains("--entry", Refused(Zip("a.csv", "b.csv")), StringComparison.Ordinal);
        Assert.Equal(
            "t/data/b.csv",
            new TableFile(
                InputFile.FromBytes("t", Zip("a.csv", "data/b.csv")),
                TableOptions.None.With(TableOption.Entry, "B.csv")
            ).Name
        );
    }

    [Theory]
    [InlineData("a.csv", 257, "256 MB")]
    [InlineData("xl/workbook.xml", 1025, "1024 MB")]
    public void A_zip_that_declares_too_much_is_refused(string name, int megabytes, string limit)
    {
        var bytes = Zip(name);
        BinaryPrimitives.WriteInt32LittleEndian(
            bytes.AsSpan(bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24),
            megabytes << 20
        );

        Assert.Contains(limit, Refused(bytes), StringComparison.Ordinal);
    }

    [Fact]
    public void Other_limits_are_named()
    {
        var megabyte = Gzip(new byte[1 << 20]);

        Assert.Contains(
            "256 MB",
            Refused([.. Enumerable.Repeat(megabyte, 257).SelectMany(bytes => bytes)]),
            StringComparison.Ordinal
        );
        Assert.Contains("3 times", Refused(Gzip(Gzip(Gzip(Gzip(Table))))), StringComparison.Ordinal);
        Assert.Contains(
            "characters",
            Refused([.. Table, .. Enumerable.Repeat((byte)'x', 2 << 20)]),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "16384 columns",
            Refused([.. Table, .. Enumerable.Repeat((byte)',', 20_000)]),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(1252, null, "µg/m³ €")]
    [InlineData(1250, "cp1250", "prędkość")]
    [InlineData(1251, "windows-1251", "скорость")]
    [InlineData(932, "shift_jis", "風速")]
    public void A_code_page_is_read(int page, string? stated, string heading)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"time;{heading}\n2020-04-03;1\n");
        var file = new TableFile(
            InputFile.FromBytes("t", bytes),
            TableOptions.None.With(TableOption.Encoding, stated ?? "")
        );

        Assert.Equal(heading, file.Sheets[0].Top(1)[0][1]);
        Assert.Equal(stated is null ? 1 : 0, file.Notes.Count);
    }

    private static string Refused(byte[] bytes) => Assert.Throws<InvalidInputException>(() => Read(bytes)).Message;

    private static byte[] Gzip(byte[] content)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return bytes.ToArray();
    }

    private static byte[] Zip(params string[] names) => TestZip.Of(names.Select(name => (name, Table)));
}
