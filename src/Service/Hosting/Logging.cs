using System.Globalization;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace OccuHealth.Service.Hosting;

/// <summary>
/// Logs go to standard error: as text to a terminal, else as one JSON object a line. Query strings and headers, which
/// can hold secrets, are left out.
/// </summary>
internal static class Logging
{
    public static void AddRequestLogs(this WebApplicationBuilder builder) =>
        builder.Services.AddSerilog(
            log =>
            {
                log.MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                    .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error)
                    .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
                    .MinimumLevel.Override("Npgsql", LogEventLevel.Warning)
                    .MinimumLevel.Override("Marten", LogEventLevel.Fatal)
                    .MinimumLevel.Override("OccuHealth.Service.People.TokenHandler", LogEventLevel.Warning)
                    .ReadFrom.Configuration(builder.Configuration);
                _ = Console.IsErrorRedirected
                    ? log.WriteTo.Console(
                        new RenderedCompactJsonFormatter(),
                        standardErrorFromLevel: LogEventLevel.Verbose
                    )
                    : log.WriteTo.Console(
                        standardErrorFromLevel: LogEventLevel.Verbose,
                        formatProvider: CultureInfo.InvariantCulture
                    );
            },
            preserveStaticLogger: true
        );

    public static void UseRequestLogs(this WebApplication app) =>
        app.UseSerilogRequestLogging(options =>
        {
            options.Logger = app.Services.GetRequiredService<Serilog.ILogger>();
            options.EnrichDiagnosticContext = (log, context) => log.Set("User", context.User.Identity?.Name ?? "");
            options.GetLevel = (context, _, _) =>
                context.Response.StatusCode >= 500 ? LogEventLevel.Error
                : context.Request.Path.StartsWithSegments("/health")
                || context.Request.Path.StartsWithSegments("/assets")
                    ? LogEventLevel.Debug
                : LogEventLevel.Information;
        });
}
