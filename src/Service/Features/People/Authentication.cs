using System.Security.Claims;
using Marten;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Identity;

namespace OccuHealth.Service.People;

/// <summary>
/// Pages take a cookie and the API takes a bearer token, never the other way round. Both look the account up on every
/// request.
/// </summary>
internal static class Authentication
{
    private const string StampClaim = "stamp";

    public static void AddSignIn(this IServiceCollection services)
    {
        services.AddSingleton<IPasswordHasher<Account>, PasswordHasher<Account>>();
        services.AddScoped<AccessWriter>();
        services.AddAntiforgery(options => options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);
        services.AddDataProtection().SetApplicationName("OccuHealth");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<IDocumentStore>((options, store) => options.XmlRepository = new CookieKeyRepository(store));
        services
            .AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(TokenHandler.SchemeName, null)
            .AddCookie(options =>
            {
                options.LoginPath = "/sign-in";
                options.Cookie.Name = "occuhealth";
                options.Cookie.SameSite = SameSiteMode.Lax;
                options.ExpireTimeSpan = TimeSpan.FromHours(12);
                options.Events.OnValidatePrincipal = CheckAccountAsync;
                options.ForwardDefaultSelector = context =>
                    context.Request.Path.StartsWithSegments("/api") ? TokenHandler.SchemeName : null;
            });
        services
            .AddAuthorizationBuilder()
            .AddPolicy(Endpoints.Policy, policy =>
                policy.AddAuthenticationSchemes(TokenHandler.SchemeName).RequireAuthenticatedUser()
            )
            .AddFallbackPolicy("pages", policy => policy.RequireAuthenticatedUser());
    }

    public static ClaimsPrincipal PrincipalOf(Account account, string scheme) =>
        new(new ClaimsIdentity([new(ClaimTypes.Name, account.Id), new(StampClaim, account.Stamp)], scheme));

    public static Task SignInAsync(this HttpContext context, Account account) =>
        context.SignInAsync(PrincipalOf(account, CookieAuthenticationDefaults.AuthenticationScheme));

    private static async Task CheckAccountAsync(CookieValidatePrincipalContext context)
    {
        var services = context.HttpContext.RequestServices;
        await using var session = services.GetRequiredService<IDocumentStore>().QuerySession();
        var account = await session.LoadAsync<Account>(context.Principal?.Identity?.Name ?? "");
        if (account is { Disabled: false } && account.Stamp == context.Principal?.FindFirstValue(StampClaim))
        {
            var caller = services.GetRequiredService<Caller>();
            caller.Account = account;
            caller.Identity = ProviderIdentity.Of(context.Principal);
        }
        else
        {
            context.RejectPrincipal();
        }
    }
}
