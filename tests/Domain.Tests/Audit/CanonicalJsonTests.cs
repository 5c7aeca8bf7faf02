using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using OccuHealth.Domain.Audit;

namespace OccuHealth.Domain.Tests.Audit;

public class CanonicalJsonTests
{
    private static string Canonical(string json) =>
        Encoding.UTF8.GetString(CanonicalJson.Of(Encoding.UTF8.GetBytes(json)));

    private static double FromBits(string hex) =>
        BitConverter.UInt64BitsToDouble(ulong.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    // RFC 8785, appendix B.
    [Theory]
    [InlineData("8000000000000000", "0")]
    [InlineData("8000000000000001", "-5e-324")]
    [InlineData("7fefffffffffffff", "1.7976931348623157e+308")]
    [InlineData("4340000000000000", "9007199254740992")]
    [InlineData("4430000000000000", "295147905179352830000")]
    [InlineData("44b52d02c7e14af5", "9.999999999999997e+22")]
    [InlineData("44b52d02c7e14af6", "1e+23")]
    [InlineData("444b1ae4d6e2ef4f", "999999999999999900000")]
    [InlineData("444b1ae4d6e2ef50", "1e+21")]
    [InlineData("3eb0c6f7a0b5ed8c", "9.999999999999997e-7")]
    [InlineData("3eb0c6f7a0b5ed8d", "0.000001")]
    [InlineData("41b3de4355555554", "333333333.33333325")]
    [InlineData("becbf647612f3696", "-0.0000033333333333333333")]
    [InlineData("43143ff3c1cb0959", "1424953923781206.2")]
    public void Numbers_are_spelled_as_the_RFC_lists_them(string bits, string expected) =>
        Assert.Equal(expected, CanonicalJson.Number(FromBits(bits)));

    [Fact]
    public void Keys_are_ordered_by_UTF16_and_only_what_must_be_is_escaped() =>
        Assert.Equal(
            "{\"a\":[1,true,null,{}],\"b\":\"\\n\\u001f\\\"\\\\/<\u007f\u2028\",\"\U0001F600\":0.5,\"\uFB33\":100}",
            Canonical(
                """{ "\ufb33": 1E2, "\ud83d\ude00": 0.50, "b": "\u000a\u001F\"\\\/\u003c\u007f\u2028", "a": [1.0, true, null, { }] }"""
            )
        );

    [Theory]
    [InlineData("""{"a":1,"a":2}""")]
    [InlineData("""["\ud800"]""")]
    [InlineData("[1e999]")]
    [InlineData("[1,")]
    public void What_has_no_canonical_form_is_refused(string json) =>
        Assert.ThrowsAny<JsonException>(() => Canonical(json));

    [Fact]
    public void Any_number_reads_back_as_itself() =>
        Gen.OneOf(
                Gen.ULong.Select(BitConverter.UInt64BitsToDouble),
                Gen.Select(Gen.Double[-10, 10], Gen.Int[-9, 23], (x, power) => x * Math.Pow(10, power))
            )
            .Where(double.IsFinite)
            .ForAll(
                value => Assert.True(value == double.Parse(CanonicalJson.Number(value), CultureInfo.InvariantCulture)),
                cases: 5000
            );

    [Fact]
    public void The_published_documents_and_numbers_are_reproduced()
    {
        var folder = Repository.PublicData("audit/rfc8785");
        var inputs = Directory.GetFiles(Path.Combine(folder, "input"));
        var numbers = File.ReadAllLines(Path.Combine(folder, "es6-numbers-10k.txt"));

        Assert.Equal((6, 10_000), (inputs.Length, numbers.Length));
        Assert.All(inputs, input =>
            Assert.Equal(
                File.ReadAllBytes(Path.Combine(folder, "output", Path.GetFileName(input))),
                CanonicalJson.Of(File.ReadAllBytes(input))
            )
        );
        Assert.All(numbers.Select(line => line.Split(',')), pair =>
            Assert.Equal(pair[1], CanonicalJson.Number(FromBits(pair[0])))
        );
    }
}
