using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace OccuHealth.Service.Tests.Hosting;

/// <summary>The least OpenID Connect provider, and an OTLP collector that keeps what it is sent.</summary>
public sealed class LoopbackProvider : IAsyncDisposable
{
    public const string ClientId = "pages";
    public const string ClientSecret = "invented-client-secret";
    public const string Audience = "api";
    private readonly RsaSecurityKey _key = new(RSA.Create(2048)) { KeyId = "key" };
    private readonly ConcurrentDictionary<string, (string Challenge, string IdToken)> _codes = [];
    private WebApplication _app;

    public string Url => _app.Urls.First();

    /// <summary>Every code and token given out.</summary>
    public ConcurrentBag<string> Secrets { get; } = [ClientSecret];

    public ConcurrentBag<(string Signal, string Body)> Collected { get; } = [];

    public static async Task<LoopbackProvider> StartAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        var provider = new LoopbackProvider { _app = builder.Build() };
        provider.Map(provider._app);
        provider._app.Urls.Add("http://127.0.0.1:0");
        await provider._app.StartAsync();
        return provider;
    }

    public string Token(string subject, int signedInMinutesAgo = 0, Action<SecurityTokenDescriptor> change = null)
    {
        var token = new SecurityTokenDescriptor
        {
            Issuer = Url,
            Audience = Audience,
            NotBefore = DateTime.UtcNow.AddHours(-1),
            Expires = DateTime.UtcNow.AddHours(1),
            SigningCredentials = new(_key, SecurityAlgorithms.RsaSha256),
            Claims = new Dictionary<string, object>
            {
                ["sub"] = subject,
                ["preferred_username"] = "admin",
                ["auth_time"] = DateTimeOffset.UtcNow.AddMinutes(-signedInMinutesAgo).ToUnixTimeSeconds(),
            },
        };
        change?.Invoke(token);
        var text = new JsonWebTokenHandler().CreateToken(token);
        Secrets.Add(text);
        return text;
    }

    /// <summary>Answers an authorization request. Unless asked for a new sign-in, it uses one of an hour ago.</summary>
    /// <returns>Where the browser goes next.</returns>
    public string Authorize(string request, string subject)
    {
        Assert.StartsWith($"{Url}/authorize?", request);
        var query = QueryHelpers
            .ParseQuery(new Uri(request).Query)
            .ToDictionary(pair => pair.Key, pair => pair.Value.ToString());
        var code = Guid.NewGuid().ToString("N");
        Secrets.Add(code);
        _codes[code] = (
            query["code_challenge"],
            Token(subject, query.GetValueOrDefault("prompt") == "login" ? 0 : 60, token =>
                (token.Audience, token.Claims["nonce"]) = (ClientId, query["nonce"])
            )
        );
        return $"{query["redirect_uri"]}?code={code}&state={query["state"]}";
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private void Map(WebApplication app)
    {
        var key = _key.Rsa.ExportParameters(false);
        app.MapGet("/.well-known/openid-configuration", () => new
            {
                issuer = Url,
                authorization_endpoint = $"{Url}/authorize",
                token_endpoint = $"{Url}/token",
                jwks_uri = $"{Url}/keys",
            });
        app.MapGet("/keys", () => new
            {
                keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = _key.KeyId,
                        n = Base64Url.EncodeToString(key.Modulus),
                        e = Base64Url.EncodeToString(key.Exponent),
                    },
                },
            });
        app.MapPost("/token", async (HttpRequest request) => await request.ReadFormAsync() is var form
            && form["client_secret"] == ClientSecret
            && _codes.TryRemove(form["code"], out var grant)
            && grant.Challenge
                == Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString())))
                ? Results.Json(
                    new
                    {
                        id_token = grant.IdToken,
                        access_token = "unused",
                        token_type = "Bearer",
                    }
                )
                : Results.BadRequest(new { error = "invalid_grant" }));
        app.MapPost("/v1/{signal}", async (string signal, Stream body) =>
        {
            using var reader = new StreamReader(body, Encoding.Latin1);
            Collected.Add((signal, await reader.ReadToEndAsync()));
        });
    }
}
