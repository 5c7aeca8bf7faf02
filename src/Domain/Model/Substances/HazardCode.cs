using System.Text.RegularExpressions;

namespace OccuHealth.Domain.Studies;

/// <summary>R-phrases and CLP hazard statements, as people write them.</summary>
internal static partial class HazardCode
{
    /// <summary>The single codes in one such as R48/23/24, H301+H311 or H360FD. Null when it is not a code.</summary>
    public static IReadOnlyList<string>? Split(string code) =>
        Code().Match(code.ToUpperInvariant()) is { Success: true } match
            ?
            [
                .. match.Groups["r"].Captures.Select(number => "R" + number.Value),
                .. match
                    .Groups["h"]
                    .Captures.Select(statement => statement.Value.Replace(" ", "", StringComparison.Ordinal)),
            ]
            : null;

    [GeneratedRegex(
        @"^\s*(?:R ?(?<r>[0-9]{1,2})(?: ?[/-] ?R?(?<r>[0-9]{1,2}))*|(?<h>(?:EU)?H ?[0-9]{3})[A-Z]{0,2}(?: ?\+ ?(?<h>H ?[0-9]{3})[A-Z]{0,2})*)\s*$"
    )]
    private static partial Regex Code();
}
