using System.Text.RegularExpressions;

namespace OccuHealth.Service.Tests.RouteAccess;

/// <summary>
/// A line of Rules/*.txt: <c>METHOD route | who may | sample</c>. Who may is anyone, signed-in, members, admin or a
/// list of roles.
/// The sample is a query, a JSON body or a form, just complete enough to reach the check of access.
/// </summary>
public sealed partial record RouteRule(string Route, string Who, string Sample)
{
    public static readonly string[] Roles = ["viewer", "engineer", "reviewer", "owner"];

    public static IReadOnlyList<RouteRule> All { get; } =
    [
        .. Directory
            .GetFiles(Repository.File("tests/Service.Tests/RouteAccess/Rules"), "*.txt")
            .Order()
            .SelectMany(File.ReadLines)
            .Where(line => line.Length > 0 && line[0] != '#')
            .Select(line => line.Split('|', 3, StringSplitOptions.TrimEntries))
            .Select(parts => new RouteRule(parts[0], parts[1], parts.ElementAtOrDefault(2))),
    ];

    public string Method => Route.Split(' ')[0];

    public bool IsApi => Route.Contains(" /api/", StringComparison.Ordinal);

    public bool IsOfProject => Route.Contains("{key}", StringComparison.Ordinal);

    public string Body => Sample?.StartsWith('?') == true ? null : Sample;

    public string PathIn(string project) =>
        Parameter().Replace(Route.Split(' ')[1].Replace("{key}", project), "1") + (Body is null ? Sample : null);

    public bool Allows(string actor) =>
        Who switch
        {
            "anyone" => true,
            "signed-in" => actor != "nobody",
            "members" => actor == "admin" || Roles.Contains(actor),
            _ => actor == "admin" || Who.Split(' ').Contains(actor),
        };

    [GeneratedRegex(@"\{[^}]+\}")]
    private static partial Regex Parameter();
}
