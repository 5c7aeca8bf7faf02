using System.Text.RegularExpressions;

namespace OccuHealth.Domain.Studies;

public static partial class CasNumber
{
    /// <summary>The last digit is the sum of the others, each times its place from the right, modulo 10.</summary>
    public static bool IsValid(string cas) =>
        Form().IsMatch(cas)
        && cas[..^2].Where(char.IsAsciiDigit).Reverse().Select((digit, place) => (digit - '0') * (place + 1)).Sum() % 10
            == cas[^1] - '0';

    [GeneratedRegex(@"^0{0,5}[0-9]{2,7}-[0-9]{2}-[0-9]\z")]
    private static partial Regex Form();
}
