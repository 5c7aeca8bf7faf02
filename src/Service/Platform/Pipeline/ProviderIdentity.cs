using System.Globalization;
using System.Security.Claims;

namespace OccuHealth.Service.Pipeline;

/// <summary>
/// Whom the provider vouches for. Only the issuer and the subject identify someone: a name or an e-mail address can
/// pass to another person.
/// </summary>
internal sealed record ProviderIdentity(string Issuer, string Subject, DateTimeOffset? SignedIn)
{
    public const int FreshMinutes = 5;
    public static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);
    private const string SubjectClaim = "sub";
    private const string TimeClaim = "auth_time";

    /// <summary>An issuer is a URL, so it holds no space.</summary>
    public string Key => $"{Issuer} {Subject}";

    public static ProviderIdentity? Of(ClaimsPrincipal? principal) =>
        principal?.FindFirst(SubjectClaim) is { Value.Length: > 0 } subject
            ? new(
                subject.Issuer,
                subject.Value,
                uint.TryParse(principal.FindFirstValue(TimeClaim), CultureInfo.InvariantCulture, out var seconds)
                    ? DateTimeOffset.FromUnixTimeSeconds(seconds)
                    : null
            )
            : null;

    /// <summary>What a cookie must keep for <see cref="Of"/> to read.</summary>
    public static IEnumerable<Claim> ClaimsOf(ClaimsPrincipal principal) =>
        principal
            .FindAll(claim => claim.Type is SubjectClaim or TimeClaim)
            .Select(claim => new Claim(claim.Type, claim.Value, claim.ValueType, claim.Issuer));

    public bool IsFreshAt(DateTimeOffset now) =>
        SignedIn >= now.AddMinutes(-FreshMinutes) && SignedIn <= now + ClockSkew;
}
