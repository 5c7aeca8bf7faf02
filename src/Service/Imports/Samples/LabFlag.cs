using System.Text.RegularExpressions;
using OccuHealth.Domain.Monitoring;

namespace OccuHealth.Service.Samples;

/// <summary>What a laboratory's flag or remark says of a result.</summary>
/// <param name="Text">As written.</param>
/// <param name="Censoring">The side of its value on which the result lies.</param>
/// <param name="LeftOut">Why the row is no result, if it is not.</param>
internal sealed partial record LabFlag(string Text, Censoring? Censoring, string? LeftOut)
{
    public const string Rejected = "a result rejected by the laboratory";
    public const string Blank = "a blank or a control";
    private const string Limit =
        "(?:L?LO[DQR]|M?DL|[ML]?RL|PQL|(?:method )?(?:detection|reporting|quantification) limit|limit of "
        + "[a-z]+|detection)";

    public bool ChangesMeaning => Censoring is not null || LeftOut is not null;

    public static LabFlag Of(string text) => new(text, CensoringIn(text), WhyLeftOut(text));

    public static bool IsBlank(ReadOnlySpan<char> text) => BlankWord().IsMatch(text);

    private static string? WhyLeftOut(string text)
    {
        // A saturated tube is a high result, whatever the laboratory calls it.
        if (Rejection().IsMatch(text) && !OverRange().IsMatch(text))
        {
            return Rejected;
        }

        return IsBlank(text) ? Blank : null;
    }

    // ">LOQ" and "between MDL and RL" name a limit too, but say that the substance was found.
    // A remark on a tube's back section or on the blank is not about the result.
    private static Censoring? CensoringIn(string text)
    {
        if (OverRange().IsMatch(text))
        {
            return Domain.Monitoring.Censoring.Above;
        }

        return NonDetect().IsMatch(text) && !Found().IsMatch(text) ? Domain.Monitoring.Censoring.Below : null;
    }

    [GeneratedRegex(
        $@"^(?:{Limit}|n\.? ?d\.?|<=?|≤|＜|left|below)$|(?:^|[ ,;/(])(?:U[JB*]?|ND|B(?:DL|LD|QL|LQ|RL)|<(?! ?[0-9]))(?:$|[ ,;/)])|(?:[<≤]=?|below|under|less than) ?(?:the )?{Limit}\b|\bno[tn][ -]?detect|\bundetected",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NonDetect();

    [GeneratedRegex(
        $@"(?:[>≥]=?|between|above|over|greater than|not below) ?(?:the )?{Limit}\b|\b(?:back|rear|blank)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Found();

    [GeneratedRegex(
        @"(?:^|[ ,;])(?:>=?|≥|＞)(?:$|[,;])|(?:>|over|above)[ -]?(?:the )?(?:ULOQ|range)|(?<!no |not )\b(?:break-?through|saturated|overloaded)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OverRange();

    [GeneratedRegex(@"(?:^|[ ,;/])U?R(?:$|[ ,;/])|(?<!(?i:not) )\b(?i:void|voided|rejected|invalid|lost)\b")]
    private static partial Regex Rejection();

    // "Blank corrected" and "found in the blank" are remarks on a real result.
    [GeneratedRegex(
        @"^(?:(?:field|trip|lab|laboratory|media|method|equipment|travel|matrix)[ _-]?)?(?:blank|blk|spike)(?:[ _#-]*(?:sample|tube|[a-z]?[0-9]*))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BlankWord();
}
