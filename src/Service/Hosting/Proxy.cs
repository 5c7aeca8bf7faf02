using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.HttpOverrides;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Hosting;

/// <summary>Running behind a reverse proxy: whose forwarded headers count, and the path prefix.</summary>
internal static partial class Proxy
{
    /// <summary>Empty, or a path with no slash at its end.</summary>
    public static string PathBase(this WebApplication app) =>
        $"/{app.Configuration["PathBase"]?.Trim('/')}".TrimEnd('/') is var prefix && PrefixForm().IsMatch(prefix)
            ? prefix
            : throw new SetupException("PathBase must be a path such as /occuhealth.");

    public static void UseProxy(this WebApplication app)
    {
        if (
            app.Configuration["TrustedProxies"]?.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries)
            is [_, ..] proxies
        )
        {
            app.UseForwardedHeaders(Trusting(proxies));
        }

        if (app.PathBase() is { Length: > 0 } prefix)
        {
            app.Use((context, next) => next(Under(prefix, context)));
        }
    }

    private static ForwardedHeadersOptions Trusting(string[] proxies)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders =
                ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
        };
        // Each trusted proxy in a chain is passed over, up to the first address that is not one.
        options.ForwardLimit = null;
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in proxies)
        {
            options.KnownIPNetworks.Add(
                IPAddress.TryParse(proxy, out var address) ? new(address, address.GetAddressBytes().Length * 8)
                : System.Net.IPNetwork.TryParse(proxy, out var network) ? network
                : throw new SetupException(
                    $"TrustedProxies: "
                        + $"{Wording.Quote(proxy)} is neither an IP address nor a network such as 10.0.0.0/24."
                )
            );
        }

        return options;
    }

    // Some proxies take the prefix off and some leave it on. Every address that we give out has it.
    private static HttpContext Under(string prefix, HttpContext context)
    {
        var request = context.Request;
        var response = context.Response;
        request.PathBase = prefix;
        request.Path = request.Path.StartsWithSegments(prefix, out var rest) ? rest : request.Path;
        response.OnStarting(() =>
        {
            // A route says where it created something from the service's root.
            if (
                response.StatusCode == StatusCodes.Status201Created
                && response.Headers.Location is [['/', ..] location]
            )
            {
                response.Headers.Location = prefix + location;
            }

            return Task.CompletedTask;
        });
        return context;
    }

    [GeneratedRegex(@"^(/[A-Za-z0-9_-][A-Za-z0-9._-]*)*\z")]
    private static partial Regex PrefixForm();
}
