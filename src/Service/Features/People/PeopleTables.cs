using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.People;

internal static class PeopleTables
{
    public static DisplayTable People(PersonList people) =>
        new(
            "People",
            ["Name", "Full name", "Standing"],
            [.. people.Items.Select(person => new Cell[] { person.Name, person.FullName, Standing(person) })]
        );

    public static DisplayTable Members(MemberList members) =>
        new(
            "People",
            ["Name", "Full name", "Role"],
            [
                .. members.Items.Select(member =>
                    new Cell[]
                    {
                        member.Name,
                        member.FullName,
                        member.Role?.Name() + (member.Disabled ? " (disabled)" : ""),
                    }
                ),
            ]
        );

    public static DisplayTable Tokens(TokenList tokens) =>
        new(
            "API tokens",
            ["Id", "For", "Issued", "Expires", "Status"],
            [
                .. tokens.Items.Select(token =>
                    new Cell[]
                    {
                        token.Id,
                        token.Name,
                        Wording.Time(token.Created),
                        Expiry(token.Expires),
                        token.Status.Name(),
                    }
                ),
            ]
        );

    public static DisplayTable Changes(Paged<AccessChanged> changes) =>
        new(
            "Changes of access",
            ["Time", "By", "Account", "Change"],
            [
                .. changes.Items.Select(change =>
                    new Cell[] { Wording.Time(change.Time), change.By, change.Account, Describe(change) }
                ),
            ]
        );

    public static string Standing(Person person) =>
        (
            person.Disabled ? "disabled"
            : person.HasPassword ? "active"
            : person.Identity is not null ? "active, single sign-on"
            : person.SingleSignOn ? "not signed on yet"
            : "no password yet"
        ) + (person.Administrator ? ", administrator" : "");

    public static string Expiry(DateTimeOffset? expires) => expires is { } time ? Wording.Time(time) : "never";

    private static string Describe(AccessChanged change) =>
        change.Change switch
        {
            AccessChange.RoleGiven => $"made {change.Role?.Name()} in {change.Project}",
            AccessChange.RoleRemoved => $"no longer {change.Role?.Name()} in {change.Project}",
            AccessChange.TokenIssued => $"token {change.Token} issued, expires {Expiry(change.Expires)}",
            AccessChange.TokenExpirySet => $"token {change.Token} now expires {Expiry(change.Expires)}",
            AccessChange.TokenRevoked => $"token {change.Token} revoked",
            AccessChange.Recovered => "recovered as an administrator",
            _ => change.Change.Name().Replace('-', ' '),
        };
}
