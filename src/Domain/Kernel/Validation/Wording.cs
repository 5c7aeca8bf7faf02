using System.Globalization;
using OccuHealth.Domain.Values;

namespace OccuHealth.Domain.Validation;

/// <summary>The parts that messages are made of. None depends on the machine's culture.</summary>
public static class Wording
{
    /// <summary>A number to three significant figures, trailing zeros kept.</summary>
    public static string Figure(double value)
    {
        if (value == 0)
        {
            return "0";
        }

        var rounded = Rounding.ToSignificant(value, 3);
        var exponent = (int)Math.Floor(Math.Log10(Math.Abs(rounded)) + 1e-9);
        return exponent is < -3 or > 6
            ? rounded.ToString("0.00e0", CultureInfo.InvariantCulture)
            : rounded.ToString(
                "F" + Math.Max(0, 2 - exponent).ToString(CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );
    }

    /// <summary>A number as it was given, without the noise of binary arithmetic.</summary>
    public static string Number(double value) => value.ToString("G10", CultureInfo.InvariantCulture);

    public static string Time(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    public static string Quote(string text) =>
        $"'{(text.Length > 60 ? string.Concat(text.EnumerateRunes().Take(57)) + "..." : text)}'";

    /// <summary>The first few names, and how many are left.</summary>
    public static string Some(IEnumerable<string> names, int most = 5)
    {
        var all = names as IReadOnlyCollection<string> ?? [.. names];
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>What would be right in place of an unknown word: the nearest known one, and the choices.</summary>
    public static string Remedy(string unknown, IEnumerable<string> known, int most = 15)
    {
        var all = known.Take(5000).ToList();
        var choices = all.Count == 0 ? "None is defined." : $"Known: {Some(all, most)}.";
        return Nearest(unknown, all).FirstOrDefault() is { } nearest ? $"Did you mean '{nearest}'? {choices}" : choices;
    }

    /// <summary>The known words that could have been mistyped as this one, nearest first.</summary>
    public static IEnumerable<string> Nearest(string word, IEnumerable<string> known)
    {
        var typed = word.ToUpperInvariant();
        var tolerance = Math.Max(2, typed.Length / 3);
        return known
            .Where(candidate => typed.Length <= 100 && Math.Abs(candidate.Length - typed.Length) <= tolerance)
            .Select(candidate => (candidate, distance: EditDistance(typed, candidate.ToUpperInvariant())))
            .Where(pair => pair.distance <= tolerance && pair.distance < typed.Length)
            .OrderBy(pair => pair.distance)
            .Select(pair => pair.candidate);
    }

    // Levenshtein distance.
    private static int EditDistance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}
