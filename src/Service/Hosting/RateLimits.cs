using System.Globalization;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.RateLimiting;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Hosting;

/// <summary>
/// Bounds an account's requests in flight, not their rate, so that a client sending back to back is never throttled.
/// </summary>
internal static class RateLimits
{
    public static void AddRateLimits(this WebApplicationBuilder builder)
    {
        var atOnce = Setting(builder.Configuration, "RequestsAtOnce", 256);
        var signIns = Setting(builder.Configuration, "SignInsPerMinute", 300);
        builder.Services.AddRateLimiter(options =>
        {
            options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                IsOpen(context) && HttpMethods.IsPost(context.Request.Method) && context.Request.Path != "/error"
                    ? RateLimitPartition.GetFixedWindowLimiter($"address {context.Connection.RemoteIpAddress}", _ =>
                        new() { PermitLimit = signIns, Window = TimeSpan.FromMinutes(1) }
                    )
                : !IsOpen(context) && context.User.Identity?.Name is { } account
                    ? RateLimitPartition.GetConcurrencyLimiter($"account {account}", _ =>
                        new() { PermitLimit = atOnce }
                    )
                : RateLimitPartition.GetNoLimiter("")
            );
            options.OnRejected = (rejected, _) =>
                rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var wait)
                    ? RefuseAsync(
                        rejected,
                        wait,
                        $"This address has tried to sign in more than {Wording.Count(signIns, "time")} "
                            + $"in a minute. Try again in a minute."
                    )
                    : RefuseAsync(
                        rejected,
                        TimeSpan.FromSeconds(1),
                        $"This account already has {Wording.Count(atOnce, "request")} under way. Send fewer at once."
                    );
        });
    }

    // Health checks, assets and the sign-in pages.
    private static bool IsOpen(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;

    private static int Setting(ConfigurationManager settings, string name, int usual)
    {
        if (settings[$"Limits:{name}"] is not { Length: > 0 } text)
        {
            return usual;
        }

        if (int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value > 0)
        {
            return value;
        }

        throw new SetupException($"Limits__{name} must be a whole number above 0, not {Wording.Quote(text)}.");
    }

    private static async ValueTask RefuseAsync(OnRejectedContext rejected, TimeSpan wait, string message)
    {
        rejected.HttpContext.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds)
            .ToString(CultureInfo.InvariantCulture);
        await Results
            .Problem(message, statusCode: StatusCodes.Status429TooManyRequests)
            .ExecuteAsync(rejected.HttpContext);
    }
}
