using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using OccuHealth.Service.Tests.Bundles;

namespace OccuHealth.Service.Tests.Limits;

/// <summary>
/// Damages valid input in the same ways in every run. OCCUHEALTH_MUTATIONS sets how many cases each input gets.
/// </summary>
internal static partial class Mutation
{
    private static readonly int Cases = int.Parse(
        Environment.GetEnvironmentVariable("OCCUHEALTH_MUTATIONS") ?? "10",
        CultureInfo.InvariantCulture
    );

    private static readonly string[] Numbers =
    [
        "0",
        "-1",
        "1e308",
        "1e-320",
        "1e999",
        "NaN",
        "Infinity",
        "2147483647",
        "99999999999999999999",
        "0001",
        "9999",
        "<0",
        "1,5",
        "",
    ];

    private static readonly string[] Words =
    [
        "",
        "null",
        "[]",
        "{}",
        "\"",
        "'",
        "\0",
        "\\u0000",
        "\\ud800",
        "\n",
        "\t",
        ",",
        ";",
        ":",
        "<",
        "&",
        "*a",
        "(",
        "%",
        "/",
        "\u2028",
        "😀",
        "٣",
        "true",
        new('x', 300),
    ];

    /// <summary>Fails on a hang, or on any exception but a refusal. The input itself must be accepted.</summary>
    public static async Task CheckAsync(byte[] valid, Func<byte[], Task> read, Func<Exception, bool> isRefusal)
    {
        await read(valid);
        var faults = new Dictionary<string, string>();
        for (var seed = 0; seed < Cases; seed++)
        {
            var input = Of(valid, new(seed));
            if (
                await Record.ExceptionAsync(() => Task.Run(() => read(input)).WaitAsync(TimeSpan.FromSeconds(30)))
                    is { } error
                && !isRefusal(error)
            )
            {
                faults.TryAdd($"{error.GetType()} {error.TargetSite}", $"Seed {seed}: {error}");
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
    }

    private static byte[] Of(byte[] valid, Random random)
    {
        // A zip's checksums would hide most damage from the readers inside it.
        if (valid is [(byte)'P', (byte)'K', ..] && random.Next(4) > 0)
        {
            var zip = TestBundle.Of(valid);
            var (name, bytes) = zip.Entries[random.Next(zip.Entries.Count)];
            return zip.With(name, Of(bytes, random)).Zip();
        }

        return Enumerable.Range(0, random.Next(1, 3)).Aggregate(valid, (bytes, _) => Once(bytes, random));
    }

    private static byte[] Once(byte[] bytes, Random random)
    {
        var text = Encoding.Latin1.GetString(bytes);
        var at = random.Next(bytes.Length);
        var end = Math.Min(bytes.Length, at + random.Next(1, 40));
        byte[] Put(int from, int to, string piece) =>
            [.. bytes[..from], .. Encoding.UTF8.GetBytes(piece), .. bytes[to..]];
        byte[] Swap(Regex pattern, string[] pieces) =>
            pattern.Match(text, at) is var found
                ? Put(found.Index, found.Index + found.Length, pieces[random.Next(pieces.Length)])
                : bytes;
        return random.Next(10) switch
        {
            0 => bytes[..at],
            1 => Put(at, end, ""),
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], (byte)random.Next(256), .. bytes.Skip(at + 1)],
            4 => Put(at, at, Words[random.Next(Words.Length)]),
            5 or 6 => Swap(Word(), Words),
            _ => Swap(Number(), Numbers),
        };
    }

    [GeneratedRegex("[0-9][0-9.]*")]
    private static partial Regex Number();

    [GeneratedRegex("\"[^\"\n]*\"|\\b[A-Za-z0-9.]+")]
    private static partial Regex Word();
}
