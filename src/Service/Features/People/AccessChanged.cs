using OccuHealth.Projections.Log;

namespace OccuHealth.Service.People;

internal enum AccessChange
{
    Invited,
    Disabled,
    Enabled,
    MadeAdministrator,
    NoLongerAdministrator,
    PasswordReset,
    PasswordSet,
    Recovered,
    TokenIssued,
    TokenExpirySet,
    TokenRevoked,
    RoleGiven,
    RoleRemoved,
    IdentityBound,
}

/// <summary>The event for any change in who may do what. It never holds a secret.</summary>
internal sealed record AccessChanged(AccessChange Change, string Account)
{
    /// <summary>No project's key starts like this, so nothing that reads projects sees the stream.</summary>
    public const string Stream = "$access";

    public string By { get; init; } = "";

    public DateTimeOffset Time { get; init; }

    public string? Project { get; init; }

    public Role? Role { get; init; }

    /// <summary>A token's short id.</summary>
    public string? Token { get; init; }

    public DateTimeOffset? Expires { get; init; }

    public InstallationEntry ToEntry() =>
        new(Change.Name(), By, Time)
        {
            Account = Account,
            Project = Project,
            Role = Role?.Name(),
            Name = Token,
        };
}
