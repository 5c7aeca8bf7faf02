using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Tests.Audit;

/// <summary>OpenSSL's time-stamping authority behind a loopback port, with a throwaway certificate.</summary>
internal sealed class LoopbackAuthority : IAsyncDisposable
{
    private WebApplication _app;

    private LoopbackAuthority(string folder) => Folder = Directory.CreateDirectory(folder).FullName;

    public string Folder { get; }

    public string Certificate => Path.Combine(Folder, "tsa.pem");

    public string Url => _app.Urls.First();

    public bool IsDown { get; set; }

    public static async Task<LoopbackAuthority> StartAsync(string folder)
    {
        var authority = new LoopbackAuthority(folder);
        await authority.ConfigureAsync();
        var builder = WebApplication.CreateBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        authority._app = builder.Build();
        authority._app.MapPost("/", authority.ReplyAsync);
        await authority._app.StartAsync();
        return authority;
    }

    public static async Task<string> OpenSslAsync(params string[] arguments)
    {
        var (exitCode, output) = await Processes.RunAsync(["openssl", .. arguments]);
        Assert.True(exitCode == 0, output);
        return output;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task ConfigureAsync()
    {
        await OpenSslAsync(
            "req",
            "-x509",
            "-newkey",
            "rsa:2048",
            "-nodes",
            "-keyout",
            $"{Folder}/tsa.key",
            "-out",
            Certificate,
            "-days",
            "2",
            "-subj",
            "/CN=Invented authority",
            "-addext",
            "extendedKeyUsage=critical,timeStamping"
        );
        await File.WriteAllTextAsync($"{Folder}/serial", "01\n");
        await File.WriteAllTextAsync(
            $"{Folder}/tsa.cnf",
            $"""
            [tsa]
            default_tsa = own
            [own]
            serial = {Folder}/serial
            signer_cert = {Certificate}
            signer_key = {Folder}/tsa.key
            signer_digest = sha256
            default_policy = 1.2.3.4
            digests = sha256
            ess_cert_id_alg = sha256
            """
        );
    }

    private async Task<IResult> ReplyAsync(HttpRequest request)
    {
        if (IsDown)
        {
            return Results.StatusCode(503);
        }

        var name = Path.Combine(Folder, Guid.NewGuid().ToString("N"));
        await using (var query = File.Create(name + ".tsq"))
        {
            await request.Body.CopyToAsync(query);
        }

        await OpenSslAsync(
            "ts",
            "-reply",
            "-config",
            $"{Folder}/tsa.cnf",
            "-queryfile",
            name + ".tsq",
            "-out",
            name + ".tsr"
        );
        return Results.Bytes(await File.ReadAllBytesAsync(name + ".tsr"), "application/timestamp-reply");
    }
}
