using System.Text.RegularExpressions;

namespace OccuHealth.Service.Pipeline;

/// <summary>
/// A person or a program. The id signs revisions for good, so an account is disabled and never removed or renamed.
/// </summary>
internal sealed partial record Account
{
    public required string Id { get; init; }

    public string? FullName { get; init; }

    public bool IsAdministrator { get; init; }

    public bool Disabled { get; init; }

    public string? PasswordHash { get; init; }

    /// <summary>Whether the OpenID Connect provider vouches for them, in place of a password.</summary>
    public bool SingleSignOn { get; init; }

    /// <summary>The <see cref="ProviderIdentity.Key"/> of whoever took up the invitation.</summary>
    public string? Identity { get; init; }

    /// <summary>Changing it ends every browser sign-in and one-time link of the account.</summary>
    public string Stamp { get; init; } = NewStamp();

    public static string NewStamp() => Guid.NewGuid().ToString("N");

    /// <summary>A name as typed, in the form in which it is stored.</summary>
    public static string IdOf(string? name) => name?.Trim().ToLowerInvariant() ?? "";

    public Account WithPassword(string? hash) => this with { PasswordHash = hash, Identity = null, Stamp = NewStamp() };

    public static bool IsValidId(string? id) => id is not null && IdForm().IsMatch(id);

    [GeneratedRegex(@"^[a-z0-9][a-z0-9._@+-]{0,99}\z")]
    private static partial Regex IdForm();
}

internal sealed record Membership(string Id, string Project, string Account, Role Role)
{
    public static string IdOf(string project, string account) => $"{project}/{account}";

    public static Membership Of(string project, string account, Role role) =>
        new(IdOf(project, account), project, account, role);
}
