namespace OccuHealth.Service.Tables.Times;

/// <summary>Reads a time of day and an offset from UTC.</summary>
internal static class ClockText
{
    /// <summary>Reads 7, 0730, 7:30, 07.30.15,5, 7:30 PM or 24:00, with or without an offset.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out TimeSpan time, out TimeSpan? offset)
    {
        time = default;
        offset = null;
        var digits = DateText.DigitsIn(text);
        if (digits is 0 or 5 or > 6)
        {
            return false;
        }

        var hourDigits = 2 - (digits % 2);
        var hour = DateText.ValueOf(text[..hourDigits]);
        text = text[hourDigits..];
        var minute = TakeSixtieths(ref text);
        var second = minute is null ? null : TakeSixtieths(ref text);
        var ticks = 0L;
        if (second is not null && text is ['.' or ',', >= '0' and <= '9', ..])
        {
            var fraction = text.Slice(1, DateText.DigitsIn(text[1..]));
            for (var place = 0; place < 7; place++)
            {
                ticks = (ticks * 10) + (place < fraction.Length ? fraction[place] - '0' : 0);
            }

            text = text[(1 + fraction.Length)..];
        }

        text = text.TrimStart();
        var half = text switch
        {
            ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..] => 2,
            ['a' or 'A' or 'p' or 'P', '.', 'm' or 'M', '.', ..] => 4,
            _ => 0,
        };
        if (half > 0)
        {
            if (hour > 12)
            {
                return false;
            }

            hour = (hour % 12) + (text[0] is 'p' or 'P' ? 12 : 0);
            text = text[half..].TrimStart();
        }

        time = new TimeSpan(hour, minute ?? 0, second ?? 0) + TimeSpan.FromTicks(ticks);
        offset = text.IsEmpty ? null : Offset(text);

        // "8-12" is a span of hours, not eight o'clock at an offset.
        return minute is not > 59
            && second is not > 59
            && time <= TimeSpan.FromDays(1)
            && (text.IsEmpty || (offset is not null && (minute is not null || text[0] != '-')));
    }

    /// <summary>
    /// Reads Z, UTC, GMT, +02, -0500, +02:00 or UTC+2. Abbreviations such as CST name several zones, and are not read.
    /// </summary>
    public static TimeSpan? Offset(ReadOnlySpan<char> text)
    {
        var isNamed =
            text.StartsWith("UTC", StringComparison.OrdinalIgnoreCase)
            || text.StartsWith("GMT", StringComparison.OrdinalIgnoreCase);
        text = isNamed ? text[3..].TrimStart() : text;
        if (text is "Z" or "z" || (isNamed && text.IsEmpty))
        {
            return TimeSpan.Zero;
        }

        if (
            text is not ['+' or '-' or '−', .. var rest]
            || DateText.DigitsIn(rest) is not (> 0 and <= 4 and var digits)
        )
        {
            return null;
        }

        var hourDigits = 2 - (digits % 2);
        var hours = DateText.ValueOf(rest[..hourDigits]);
        rest = rest[hourDigits..];
        var minutes = rest is ['.', ..] ? 0 : TakeSixtieths(ref rest) ?? 0;
        return rest.IsEmpty && minutes < 60 && (hours * 60) + minutes <= 14 * 60
            ? new TimeSpan(hours, minutes, 0) * (text[0] == '+' ? 1 : -1)
            : null;
    }

    private static int? TakeSixtieths(ref ReadOnlySpan<char> text)
    {
        var rest = text is [':' or '.', ..] ? text[1..] : text;
        if (rest is not [>= '0' and <= '9', >= '0' and <= '9', ..])
        {
            return null;
        }

        text = rest[2..];
        return DateText.ValueOf(rest[..2]);
    }
}
