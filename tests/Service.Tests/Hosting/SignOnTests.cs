using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using Npgsql;
using OccuHealth.Service.Tests.Reviews;

namespace OccuHealth.Service.Tests.Hosting;

public class SignOnTests(SharedService shared)
{
    // One story, because a process is slow to start, and its log and telemetry are whole only when it has ended.
    [Fact]
    public async Task An_invited_person_signs_on_and_signs_a_gate_and_no_secret_reaches_the_log_or_the_collector()
    {
        await using var provider = await LoopbackProvider.StartAsync();
        var database = new NpgsqlConnectionStringBuilder(await shared.Database.CreateAsync());
        database.Password ??= "invented-database-password";
        var service = await ServiceProcess.StartAsync(
            shared.NewPath(),
            new()
            {
                ["ConnectionStrings__OccuHealth"] = database.ConnectionString,
                ["Serilog__MinimumLevel"] = "Verbose",
                ["PathBase"] = "/plant",
                ["Oidc__Authority"] = provider.Url,
                ["Oidc__ClientId"] = LoopbackProvider.ClientId,
                ["Oidc__ClientSecret"] = LoopbackProvider.ClientSecret,
                ["Oidc__Audience"] = LoopbackProvider.Audience,
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = provider.Url,
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            }
        );
        await using (service)
        {
            using var browser = new FormBrowser(service.Admin.Url);
            await InviteAsync(provider, service.Admin, browser);
            await CheckTokensAsync(provider, service.Admin);
            await SignGatesAsync(provider, service.Admin, browser);

            (await service.Admin.SendAsync("PATCH", "/api/v1/people/reviewer", new { disabled = true })).Expect(200);
            (await browser.GetAsync("/account")).Expect(302);
            (await (service.Admin with { Token = provider.Token("one") }).SendAsync("GET", "/api/v1/tokens")).Expect(
                401
            );
            Assert.EndsWith("failed=account", await SignOnAsync(provider, browser, "/sign-on", "one"));
            (await browser.SignInAsync("admin", "invented-wrong-password")).Expect(200);
        }

        string Sent(string signal) =>
            string.Concat(provider.Collected.Where(batch => batch.Signal == signal).Select(batch => batch.Body));
        Assert.Contains("/sign-on/callback", service.Log);
        Assert.All(["/gate/decisions", "postgresql"], text => Assert.Contains(text, Sent("traces")));
        Assert.All(["http.server.request.duration", "db.client.operation.duration"], text =>
            Assert.Contains(text, Sent("metrics"))
        );
        Assert.All(["mt_doc", "Host=", "returnUrl"], text =>
            Assert.DoesNotContain(text, Sent("traces") + Sent("metrics"))
        );
        Assert.All(
            [.. provider.Secrets, service.Admin.Token, database.Password, "invented-wrong-password"],
            (string secret) =>
                Assert.DoesNotContain(secret, service.Log + Sent("traces") + Sent("metrics") + Sent("logs"))
        );
    }

    private static async Task<string> SignOnAsync(
        LoopbackProvider provider,
        FormBrowser browser,
        string start,
        string subject,
        Func<string, string> change = null
    )
    {
        var callback = provider.Authorize((await browser.GetAsync(start)).Expect(302).Text, subject);
        Assert.StartsWith($"{browser.Url}/sign-on/callback?", callback);
        return (await browser.GetAsync((change?.Invoke(callback) ?? callback)[browser.Url.Length..])).Expect(302).Text;
    }

    private static async Task InviteAsync(LoopbackProvider provider, ApiClient admin, FormBrowser browser)
    {
        async Task<string> LinkAsync(string name, bool singleSignOn)
        {
            var secret = (
                (string)(await admin.PostAsync("/api/v1/people", new { name, singleSignOn })).Expect(201).Json["path"]
            ).Split('=')[1];
            provider.Secrets.Add(secret);
            return $"?token={secret}";
        }

        var link = await LinkAsync("reviewer", true);
        Assert.Contains("href=\"/plant/sign-on", (await browser.GetAsync("/sign-in")).Text);
        Assert.Equal("/plant/sign-in?failed=account", await SignOnAsync(provider, browser, "/sign-on", "admin"));
        Assert.EndsWith(
            "failed=account",
            await SignOnAsync(provider, browser, $"/sign-on{await LinkAsync("local", false)}", "one")
        );
        Assert.EndsWith(
            "failed=provider",
            await SignOnAsync(provider, browser, $"/sign-on{link}", "one", callback =>
                callback.Replace("code=", "code=0")
            )
        );
        (
            await browser.PostAsync(
                $"/set-password{link}",
                $"{link[1..]}&password=a-long-enough-one&again=a-long-enough-one"
            )
        ).Expect(200);
        (await browser.GetAsync("/account")).Expect(302);

        Assert.Equal(
            "/plant/",
            await SignOnAsync(provider, browser, $"/sign-on{link}&returnUrl=//elsewhere.invalid", "one")
        );
        Assert.Contains("reviewer", (await browser.GetAsync("/account")).Expect(200).Text);
        Assert.EndsWith("failed=account", await SignOnAsync(provider, browser, $"/sign-on{link}", "two"));
        Assert.EndsWith(
            "failed=account",
            await SignOnAsync(provider, browser, $"/sign-on{await LinkAsync("second", true)}", "one")
        );
    }

    private static async Task CheckTokensAsync(LoopbackProvider provider, ApiClient api)
    {
        Task<Reply> TryAsync(string subject, Action<SecurityTokenDescriptor> change = null) =>
            (api with { Token = provider.Token(subject, 0, change) }).SendAsync("GET", "/api/v1/tokens");
        using var otherKey = RSA.Create(2048);

        (await TryAsync("one")).Expect(200);
        (await TryAsync("admin")).Expect(401);
        (await TryAsync("one", token => token.Audience = LoopbackProvider.ClientId)).Expect(401);
        (await TryAsync("one", token => token.Issuer += "/other")).Expect(401);
        (await TryAsync("one", token => token.Expires = DateTime.UtcNow.AddMinutes(-2))).Expect(401);
        (await TryAsync("one", token => token.SigningCredentials = null)).Expect(401);
        (
            await TryAsync("one", token =>
                token.SigningCredentials = new(
                    new RsaSecurityKey(otherKey) { KeyId = "key" },
                    SecurityAlgorithms.RsaSha256
                )
            )
        ).Expect(401);
    }

    private static async Task SignGatesAsync(LoopbackProvider provider, ApiClient admin, FormBrowser browser)
    {
        Task<Reply> RejectAsync(string token) =>
            (admin with { Token = token }).PostAsync(
                "gated/gate/decisions",
                new
                {
                    submission = 2,
                    outcome = "rejected",
                    reason = "No",
                }
            );
        Task<Reply> RejectOnPageAsync() =>
            browser.PostAsync("/projects/gated/review?handler=decide", "submission=4&outcome=rejected&reason=No");
        (
            await admin.PostAsync(
                "gated/revisions",
                new
                {
                    reason = "Start",
                    baseRevision = 0,
                    study = GateTests.Plant,
                }
            )
        ).Expect(201);
        (await admin.SendAsync("PUT", "gated/people/reviewer", new { role = "reviewer" })).Expect(200);
        (await admin.PostAsync("gated/gate/submissions", new { reason = "Ready" })).Expect(201);

        (
            await RejectAsync(
                (string)
                    (await admin.PostAsync("/api/v1/tokens", new { name = "own", account = "reviewer" })).Json["token"]
            )
        ).Expect(403);
        (await RejectAsync(provider.Token("one", 6))).Expect(403);
        (await RejectAsync(provider.Token("one", -10))).Expect(403);
        (await RejectAsync(provider.Token("one", 0, token => token.Claims.Remove("auth_time")))).Expect(403);
        (await RejectAsync(provider.Token("one", 1))).Expect(201);

        (await admin.PostAsync("gated/gate/submissions", new { reason = "Again" })).Expect(201);
        await SignOnAsync(provider, browser, "/sign-on", "one");
        Assert.Contains("Signing needs a sign-in", (await RejectOnPageAsync()).Expect(200).Text);
        Assert.Equal(
            "/plant/account",
            await SignOnAsync(provider, browser, "/sign-on?fresh=true&returnUrl=/plant/account", "one")
        );
        (await RejectOnPageAsync()).Expect(302);
        Assert.All((await admin.GetAsync("gated/gate/decisions"))["items"].AsArray(), decision =>
            Assert.StartsWith(
                $"fresh sign-in at {provider.Url} as one",
                (string)decision["signature"]["authentication"]
            )
        );
    }
}
