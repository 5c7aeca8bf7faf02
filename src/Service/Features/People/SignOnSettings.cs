using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.People;

/// <summary>The configuration section Oidc. Without an authority, single sign-on is off.</summary>
internal sealed record SignOnSettings
{
    public string? Authority { get; init; }

    public string? ClientId { get; init; }

    public string? ClientSecret { get; init; }

    /// <summary>What the provider's access tokens call this API. Without it, the API takes none of them.</summary>
    public string? Audience { get; init; }

    public bool IsOn => !string.IsNullOrEmpty(Authority);

    public bool TakesTokens => IsOn && !string.IsNullOrEmpty(Audience);

    public bool UsesTls => new Uri(Authority!).Scheme == Uri.UriSchemeHttps;

    public static SignOnSettings Read(IConfiguration configuration)
    {
        var settings = configuration.GetSection("Oidc").Get<SignOnSettings>() ?? new();
        if (settings.IsOn == string.IsNullOrEmpty(settings.ClientId))
        {
            throw new SetupException("Single sign-on needs both Oidc__Authority and Oidc__ClientId.");
        }

        return
            !settings.IsOn
            || (
                Uri.TryCreate(settings.Authority, UriKind.Absolute, out var address)
                && address is { Scheme: "https" } or { Scheme: "http", IsLoopback: true }
            )
            ? settings
            : throw new SetupException("Oidc__Authority must be the provider's https address.");
    }
}
