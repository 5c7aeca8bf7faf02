using System.Globalization;

namespace OccuHealth.Service.Tables.Times;

[Flags]
internal enum DateOrders
{
    None = 0,
    Dmy = 1,
    Mdy = 2,
    Ymd = 4,
    Any = Dmy | Mdy | Ymd,
}

/// <summary>The three numbers of a written date, and the orders that its spelling allows.</summary>
internal readonly record struct DateText(
    int First,
    int Second,
    int Third,
    DateOrders Spelling,
    bool HasShortYear = false,
    bool IsDotted = false
)
{
    /// <summary>Two-digit years from here on are in the 1900s, as in POSIX strptime.</summary>
    public const int CenturyPivot = 69;

    // English, German, Dutch, French, Spanish and Swedish, by the start of the name.
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene"],
        ["feb", "fév", "fev"],
        ["mar", "mär", "mrz", "mrt", "maa"],
        ["apr", "avr", "abr"],
        ["may", "mai", "mei", "maj"],
        ["jun", "juin"],
        ["jul", "juil"],
        ["aug", "aoû", "aou", "ago"],
        ["sep"],
        ["oct", "okt"],
        ["nov"],
        ["dec", "dez", "déc", "dic"],
    ];

    private static readonly string[] Weekdays = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    /// <summary>The orders in which this is a day of the calendar.</summary>
    public DateOrders Possible => Check(DateOrders.Dmy) | Check(DateOrders.Mdy) | Check(DateOrders.Ymd);

    /// <summary>Reads a date from the start of the text, and leaves the rest.</summary>
    public static DateText? Take(ref ReadOnlySpan<char> text)
    {
        if (text is [> '9', ..] && StartsWithAny(text, Weekdays))
        {
            text = text[LettersIn(text)..].TrimStart(",. ");
        }

        var digits = DigitsIn(text);
        if (digits is 8 or 10 or 12 or 14)
        {
            var packed = new DateText(ValueOf(text[..4]), ValueOf(text[4..6]), ValueOf(text[6..8]), DateOrders.Ymd);
            text = text[8..];
            return packed;
        }

        var first = TakePart(ref text);
        var mark = text.IsEmpty ? ' ' : text[0];
        text = text.TrimStart("-/., ");
        var second = TakePart(ref text);
        text = text.TrimStart("-/., ");
        var third = TakePart(ref text);
        var spelling = (first.Digits, second.Digits, third.Digits) switch
        {
            (4, 0 or 1 or 2, 1 or 2) => DateOrders.Ymd,
            (0, 1 or 2, 2 or 4) => DateOrders.Mdy,
            (1 or 2, 0, 2 or 4) => DateOrders.Dmy,
            (1 or 2, 1 or 2, 4) => DateOrders.Dmy | DateOrders.Mdy,
            (1 or 2, 1 or 2, 2) => DateOrders.Any,
            _ => DateOrders.None,
        };
        return
            spelling == DateOrders.None
            || text is [':', >= '0' and <= '9', ..] && third.Digits == 2 && first.Digits != 4
            ? null
            : new(
                first.Value,
                second.Value,
                third.Value,
                spelling,
                first.Digits != 4 && third.Digits != 4,
                mark == '.'
            );
    }

    public static int DigitsIn(ReadOnlySpan<char> text)
    {
        var count = 0;
        while (count < text.Length && char.IsAsciiDigit(text[count]))
        {
            count++;
        }

        return count;
    }

    public static int ValueOf(ReadOnlySpan<char> digits)
    {
        var value = 0;
        foreach (var digit in digits)
        {
            value = (value * 10) + digit - '0';
        }

        return value;
    }

    public DateTime? In(DateOrders order)
    {
        var (year, month, day) = order switch
        {
            DateOrders.Ymd => (First, Second, Third),
            DateOrders.Dmy => (Third, Second, First),
            _ => (Third, First, Second),
        };
        year +=
            !HasShortYear ? 0
            : year < CenturyPivot ? 2000
            : 1900;
        return
            (Spelling & order) != 0
            && year is >= 1800 and <= 2200
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }

    /// <summary>A number, or a month's name (no digits), or neither (-1 digits).</summary>
    private static (int Value, int Digits) TakePart(ref ReadOnlySpan<char> text)
    {
        var digits = DigitsIn(text);
        if (digits is > 0 and <= 4)
        {
            var value = ValueOf(text[..digits]);
            text = text[digits..];
            text = text is ['s', 't', ..] or ['n' or 'r', 'd', ..] or ['t', 'h', ..] ? text[2..] : text;
            return (value, digits);
        }

        for (var month = 0; month < Months.Length; month++)
        {
            if (StartsWithAny(text, Months[month]))
            {
                text = text[LettersIn(text)..];
                return (month + 1, 0);
            }
        }

        return (0, -1);
    }

    private static bool StartsWithAny(ReadOnlySpan<char> text, string[] starts)
    {
        foreach (var start in starts)
        {
            if (CultureInfo.InvariantCulture.CompareInfo.IsPrefix(text, start, CompareOptions.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static int LettersIn(ReadOnlySpan<char> text)
    {
        var count = 0;
        while (count < text.Length && char.IsLetter(text[count]))
        {
            count++;
        }

        return count;
    }

    private DateOrders Check(DateOrders order) => In(order) is null ? DateOrders.None : order;
}
