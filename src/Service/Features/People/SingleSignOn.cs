using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace OccuHealth.Service.People;

/// <summary>OpenID Connect: the code flow with PKCE for pages, and the provider's access tokens for the API.</summary>
internal static partial class SingleSignOn
{
    public const string Path = "/sign-on";
    private const string InvitationItem = "invitation";

    public static void AddSingleSignOn(this WebApplicationBuilder builder)
    {
        var settings = SignOnSettings.Read(builder.Configuration);
        builder.Services.AddSingleton(settings);
        if (settings.IsOn)
        {
            builder.Services.AddAuthentication().AddOpenIdConnect(options => Configure(options, settings));
        }

        if (settings.TakesTokens)
        {
            builder
                .Services.AddAuthentication()
                .AddJwtBearer(options =>
                {
                    options.Authority = settings.Authority;
                    options.Audience = settings.Audience;
                    options.RequireHttpsMetadata = settings.UsesTls;
                    options.MapInboundClaims = false;
                    options.TokenValidationParameters.ClockSkew = ProviderIdentity.ClockSkew;
                });
        }
    }

    // Reached by a link and not a form, since the pages' policy lets no form lead to another site.
    public static void MapSingleSignOn(this WebApplication app)
    {
        if (app.Services.GetRequiredService<SignOnSettings>().IsOn)
        {
            app.MapGet(Path, StartAsync).AllowAnonymous().ExcludeFromDescription();
        }
    }

    /// <summary>
    /// Who the request's bearer token says is calling, if the provider issued it for this API and it has not expired.
    /// </summary>
    public static async Task<ProviderIdentity?> BearerIdentityAsync(this HttpContext context) =>
        context.RequestServices.GetRequiredService<SignOnSettings>().TakesTokens
            ? ProviderIdentity.Of((await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme)).Principal)
            : null;

    private static void Configure(OpenIdConnectOptions options, SignOnSettings settings)
    {
        options.Authority = settings.Authority;
        options.ClientId = settings.ClientId;
        options.ClientSecret = settings.ClientSecret;
        options.RequireHttpsMetadata = settings.UsesTls;
        options.SignInScheme = CookieAuthenticationDefaults.AuthenticationScheme;
        options.CallbackPath = $"{Path}/callback";
        options.MapInboundClaims = false;
        options.DisableTelemetry = true;
        options.RemoteSignOutPath = PathString.Empty;
        options.SignedOutCallbackPath = PathString.Empty;
        options.Scope.Remove("profile");
        options.TokenValidationParameters.ClockSkew = ProviderIdentity.ClockSkew;

        // The answer comes as a redirect, with which a browser sends Lax cookies. With a posted form it would not.
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        options.UsePkce = true;
        foreach (var cookie in new[] { options.NonceCookie, options.CorrelationCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        options.Events.OnTicketReceived = FinishAsync;
        options.Events.OnRemoteFailure = context =>
        {
            Fail(context.HttpContext, context.Failure);
            context.HandleResponse();
            return Task.CompletedTask;
        };
    }

    private static async Task StartAsync(HttpContext context, string? returnUrl, string? token, bool fresh = false)
    {
        var properties = new OpenIdConnectChallengeProperties
        {
            RedirectUri =
                RedirectHttpResult.IsLocalUrl(returnUrl)
                && returnUrl.StartsWith('/')
                && System.Text.Ascii.IsValid(returnUrl)
                    ? returnUrl
                    : $"{context.Request.PathBase}/",
            Items = { [InvitationItem] = token },
        };
        if (fresh || token is not null)
        {
            properties.Prompt = "login";
            properties.MaxAge = TimeSpan.FromMinutes(ProviderIdentity.FreshMinutes);
        }

        try
        {
            await context.ChallengeAsync(OpenIdConnectDefaults.AuthenticationScheme, properties);
        }
        catch (InvalidOperationException unreachable)
        {
            Fail(context, unreachable);
        }
    }

    private static async Task FinishAsync(TicketReceivedContext context)
    {
        context.Properties!.Items.Remove(InvitationItem, out var invitation);
        var sender = context.HttpContext.RequestServices.GetRequiredService<ISender>();
        if (
            ProviderIdentity.Of(context.Principal) is not { } identity
            || await sender.Send(
                new SignOn(identity, string.IsNullOrEmpty(invitation) ? null : invitation),
                context.HttpContext.RequestAborted
            )
                is not { } account
        )
        {
            context.Response.Redirect($"{context.Request.PathBase}/sign-in?failed=account");
            context.HandleResponse();
            return;
        }

        var principal = Authentication.PrincipalOf(account, CookieAuthenticationDefaults.AuthenticationScheme);
        ((ClaimsIdentity)principal.Identity!).AddClaims(ProviderIdentity.ClaimsOf(context.Principal!));

        // The cookie is not prolonged, so the provider is asked again when it ends.
        context.Principal = principal;
        context.Properties.AllowRefresh = false;
    }

    private static void Fail(HttpContext context, Exception? error)
    {
        LogFailure(context.RequestServices.GetRequiredService<ILogger<SignOn>>(), error?.Message);
        context.Response.Redirect($"{context.Request.PathBase}/sign-in?failed=provider");
    }

    [LoggerMessage(LogLevel.Warning, "Single sign-on failed: {Reason}")]
    private static partial void LogFailure(ILogger logger, string? reason);
}
