using System.Globalization;
using OccuHealth.Domain.Validation;
using OccuHealth.Domain.Values;

namespace OccuHealth.Projections;

/// <summary>Which revision is meant: one by number, the latest at a time, or by default the latest.</summary>
public readonly record struct RevisionChoice(int? Number = null, DateTimeOffset? At = null)
{
    public static RevisionChoice Latest => default;

    public static RevisionChoice Parse(string? revision, string? at = null, string field = "revision")
    {
        int? number =
            revision is null or "" or "latest" ? null
            : int.TryParse(revision, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed) ? parsed
            : throw new InvalidInputException(
                field,
                $"{Wording.Quote(revision)} is not a revision. Give its number, or 'latest'."
            );
        return new(number, ParseTime(at, "at"));
    }

    /// <summary>A time, or a date for the start or the end of that day in UTC.</summary>
    public static DateTimeOffset? ParseDay(string? text, string field, bool end = false) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
        && day < DateOnly.MaxValue
            ? new DateTimeOffset(day.AddDays(end ? 1 : 0), default, TimeSpan.Zero)
            : ParseTime(text, field);

    // An unescaped + in a query string arrives as a space.
    public static DateTimeOffset? ParseTime(string? text, string field) =>
        string.IsNullOrEmpty(text)
            ? null
            : Timestamps.Parse(text is [.. var time, ' ', _, _, ':', _, _] ? $"{time}+{text[^5..]}" : text)
                ?? throw new InvalidInputException(
                    field,
                    $"{Wording.Quote(text)} is not a time with a zone. {Timestamps.Remedy}"
                );
}
