using System.Net;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using OccuHealth.Service.Hosting;
using OccuHealth.Service.Tests.Reviews;

namespace OccuHealth.Service.Tests.Hosting;

public partial class ProxyTests(SharedService shared)
{
    [Fact]
    public async Task Under_a_prefix_every_address_has_it()
    {
        await using var node = await RunningService.StartAsync(
            shared.Service.ConnectionString,
            shared.Service.DataDirectory,
            settings: new() { ["PathBase"] = "/tools/plant/", ["TrustedProxies"] = "127.0.0.1" }
        );
        var key = ApiClient.NewKey();
        var owner = await shared.Service.AddPersonAsync();
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false })
        {
            DefaultRequestHeaders = { Authorization = new("Bearer", owner.Api.Token) },
        };
        using var created = await http.PostAsJsonAsync(
            $"{node.Url}/tools/plant/api/v1/projects/{key}/revisions",
            new
            {
                reason = "Start",
                baseRevision = 0,
                study = GateTests.Plant,
            }
        );
        Assert.Equal($"/tools/plant/api/v1/projects/{key}/revisions/1", created.Headers.Location.OriginalString);

        http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        http.DefaultRequestHeaders.Add("X-Forwarded-Host", "plant.invalid");
        http.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.1");
        Assert.StartsWith(
            "https://plant.invalid/tools/plant/sign-in",
            (await http.GetAsync($"{node.Url}/account")).Headers.Location.OriginalString
        );
        Assert.StartsWith(
            shared.Service.Url,
            (await http.GetAsync($"{shared.Service.Url}/account")).Headers.Location.OriginalString
        );

        using var browser = new FormBrowser($"{node.Url}/tools/plant");
        Assert.Equal("/tools/plant/", (await browser.SignInAsync(owner.Name, owner.Password)).Expect(302).Text);
        Assert.Contains(
            $"href=\"/tools/plant/projects/{key}/history\" aria-current=\"page\"",
            (await browser.GetAsync($"/projects/{key}/history")).Text
        );
        var seen = new HashSet<string>();
        var waiting = new Queue<string>(["", $"/projects/{key}"]);
        while (waiting.TryDequeue(out var path))
        {
            var page = (await browser.GetAsync(path)).Expect(200);
            foreach (
                var address in Address()
                    .Matches(page.MediaType == "text/html" ? page.Text : "")
                    .Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))
            )
            {
                Assert.True(
                    address.StartsWith("/tools/plant/", StringComparison.Ordinal),
                    $"{path} leads to {address}"
                );
                if (!address.Contains('?') && seen.Add(address))
                {
                    waiting.Enqueue(address["/tools/plant".Length..]);
                }
            }
        }

        Assert.Contains("/tools/plant/assets/session.js", seen);
    }

    [Fact]
    public async Task Over_TLS_cookies_are_secure_and_a_stranger_s_forwarded_headers_do_not_count()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest(
            "CN=plant.invalid",
            key,
            HashAlgorithmName.SHA256
        ).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        await using var app = ServiceHost.Build(
            new(shared.Service.DataDirectory, shared.Service.ConnectionString)
            {
                Urls = "https://127.0.0.1:0",
                Settings = new Dictionary<string, string>
                {
                    ["Serilog:MinimumLevel"] = "Fatal",
                    ["TrustedProxies"] = "192.0.2.0/24",
                    ["Kestrel:Certificates:Default:Path"] = shared.NewFile(certificate.ExportCertificatePem(), ".pem"),
                    ["Kestrel:Certificates:Default:KeyPath"] = shared.NewFile(key.ExportPkcs8PrivateKeyPem(), ".pem"),
                },
            }
        );
        await app.StartAsync();
        using var http = new HttpClient(
            new SocketsHttpHandler
            {
                SslOptions =
                {
                    RemoteCertificateValidationCallback = (_, shown, _, _) =>
                        shown.GetCertHashString() == certificate.Thumbprint,
                },
            }
        );
        http.DefaultRequestHeaders.Host = "plant.invalid";
        http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "http");

        using var response = await http.GetAsync($"{app.Urls.First()}/sign-in");

        Assert.Contains("; secure", Assert.Single(response.Headers.GetValues("Set-Cookie")));
        Assert.Equal("max-age=2592000", Assert.Single(response.Headers.GetValues("Strict-Transport-Security")));
        await app.StopAsync();
    }

    [GeneratedRegex("(?:href|src|action|data-library|data-sign-in)=\"(/[^\"#]*)")]
    private static partial Regex Address();
}
