using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace OccuHealth.Service.People;

internal enum CredentialKind
{
    Token,
    PasswordLink,
    SignOnLink,
}

/// <summary>
/// An API token or a one-time link. Only the hash of its secret is stored; 256 random bits need no salt.
/// </summary>
internal sealed record Credential
{
    public const string Prefix = "oh_";
    public const int ShortIdLength = 12;
    public static readonly TimeSpan LinkLifetime = TimeSpan.FromDays(3);

    public required string Id { get; init; }

    public required CredentialKind Kind { get; init; }

    public required string Account { get; init; }

    public required string Name { get; init; }

    public required DateTimeOffset Created { get; init; }

    public DateTimeOffset? Expires { get; init; }

    public bool Revoked { get; init; }

    /// <summary>For a link, the account's stamp when it was made.</summary>
    public string? Stamp { get; init; }

    public static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public static (Credential Stored, string Secret) NewToken(
        string account,
        string name,
        DateTimeOffset now,
        DateTimeOffset? expires
    )
    {
        var secret = Prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        return (
            new()
            {
                Id = HashOf(secret),
                Kind = CredentialKind.Token,
                Account = account,
                Name = name,
                Created = now,
                Expires = expires,
            },
            secret
        );
    }

    public static (Credential Stored, string Path) NewLink(Account account, DateTimeOffset now)
    {
        var (credential, secret) = NewToken(account.Id, "password link", now, now + LinkLifetime);
        var (kind, page) = account.SingleSignOn
            ? (CredentialKind.SignOnLink, SingleSignOn.Path)
            : (CredentialKind.PasswordLink, "/set-password");
        return (credential with { Kind = kind, Stamp = account.Stamp }, $"{page}?token={secret}");
    }

    /// <summary>What lists and records call it.</summary>
    public string ShortId() => Id[..ShortIdLength];

    public bool IsUsable(CredentialKind kind, DateTimeOffset now) => Kind == kind && !Revoked && !(Expires <= now);
}
