using System.Text;
using OccuHealth.Domain.Validation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Tests.Tables;

public class TableReaderTests
{
    [Theory]
    [InlineData("time,speed\n2020-04-03T14:30,1.5\n")]
    [InlineData("Invented, for a test\r\n\r\nTIME;Speed (m/s);;\r\n3.4.2020 14.30;1,5;;\r\n")]
    [InlineData("sep=|\ntime|speed\n|m/s\n3 Apr 2020 2:30 PM|1.5")]
    [InlineData("time,speed （m/s）\n2020-04-03T14:30,1.5\n")]
    [InlineData("# time,speed\n202004031430,  1.5\n")]
    [InlineData("time\tspeed\n43924.6041667\t1.5\ntime\tspeed\n")]
    [InlineData("time              speed\n2020-04-03 14:30  1.5\n")]
    [InlineData("note,time,speed\n2\" pipe,,\n\"a\nb\",2020-04-03 14:30,\"1,5\"\n")]
    [InlineData("<table><tr><th>time<th>speed<tr><td>2020-04-03 14:30</td><td><b>1.5</b></td></table>")]
    public void Every_dialect_reads_the_same(string text)
    {
        foreach (
            var bytes in new[]
            {
                Encoding.UTF8.GetBytes(text),
                Encoding.Unicode.GetBytes(text),
                TestZip.Of("t.csv", text),
            }
        )
        {
            Assert.Equal((new DateTime(2020, 4, 3, 14, 30, 0), 1.5), Assert.Single(Read(bytes)));
        }
    }

    [Theory]
    [InlineData("time;speed\n2020-01-01;1,234\n", "--decimal")]
    [InlineData("time;speed\n03/04/2020;1\n", "--date-order")]
    [InlineData("time;speed\n2020-01-01;calm\n", "row 2, column B")]
    [InlineData("time,speed\n2020-01-01,1,5\n", "3 cells")]
    [InlineData("time,speed\n2020-01-01,1\n2020-01-0", "cut off")]
    [InlineData("%PDF-1.7", "PDF")]
    public void A_refusal_names_the_cause(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Read(Encoding.UTF8.GetBytes(text))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_later_row_settles_an_earlier_one() =>
        Assert.Equal(
            (new DateTime(2020, 3, 4), 1234.0),
            Read("time;speed\n03/04/2020;1,234\n03/13/2020;2.5\n"u8.ToArray())[0]
        );

    [Fact]
    public void The_repeated_hour_follows_the_order_of_the_file()
    {
        var options = TableOptions
            .None.With(TableOption.TimeZone, "Europe/Helsinki")
            .With(TableOption.RepeatedHour, "file-order");
        using var table = new TableFile(
            InputFile.FromBytes("t", "time,x\n2020-10-25 03:30,1\n2020-10-25 03:30,2\n"u8.ToArray()),
            options
        ).Require(["time"]);
        var times = table.Times(table.Columns[0]);
        foreach (var hours in new[] { 3, 2 })
        {
            Assert.True(table.Next());
            Assert.Equal(TimeSpan.FromHours(hours), times.ReadInstant()?.Offset);
        }
    }

    [Fact]
    public void Damaged_bytes_are_read_or_refused()
    {
        const string Text = "Title\ntime;speed\n;m/s\n13.4.20 2:30 PM +02;\"1 234,5\"\n20200414;2\n";
        var random = new Random(1);
        for (var index = 0; index < 2000; index++)
        {
            var bytes = index % 4 == 0 ? TestZip.Of("t.csv", Text) : Encoding.UTF8.GetBytes(Text);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            bytes[random.Next(bytes.Length)] = bytes[random.Next(bytes.Length)];
            var error = Record.Exception(() => Read(bytes));
            Assert.True(error is null or InvalidInputException, error?.ToString());
        }
    }

    internal static List<(DateTime, double)> Read(byte[] bytes)
    {
        using var table = new TableFile(InputFile.FromBytes("t", bytes), TableOptions.None).Require(
            ["time"],
            ["speed"]
        );
        var times = table.Times(table.Find(["time"])!);
        var speeds = table.Numbers(table.Find(["speed"])!);
        var records = new List<(DateTime, double)>();
        while (table.Next())
        {
            if (times.Read() is { } time && speeds.Read() is { } speed)
            {
                records.Add((time.Clock, speed));
            }
        }

        return records;
    }
}
