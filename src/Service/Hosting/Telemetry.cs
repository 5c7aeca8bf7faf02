using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace OccuHealth.Service.Hosting;

/// <summary>OpenTelemetry metrics and traces, sent by OTLP. Nothing is collected unless an endpoint is set.</summary>
internal static class Telemetry
{
    private const string Database = "Npgsql";

    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        if (string.IsNullOrWhiteSpace(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            return;
        }

        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("occuhealth").AddEnvironmentVariableDetector())
            .WithTracing(traces =>
                traces.AddAspNetCoreInstrumentation().AddSource(Database).AddProcessor(new KnownTagsOnly())
            )
            .WithMetrics(metrics =>
                metrics
                    .AddAspNetCoreInstrumentation()
                    .AddMeter(Database, "System.Runtime")
                    // Npgsql names a pool by its connection string.
                    .AddView(instrument =>
                        instrument.Meter.Name == Database
                            ? new MetricStreamConfiguration { TagKeys = ["db.client.connection.state"] }
                            : null
                    )
            )
            .UseOtlpExporter();
    }

    /// <summary>
    /// Lists what may leave, so that no query string, SQL or connection string does, whatever a library comes to call
    /// it.
    /// </summary>
    private sealed class KnownTagsOnly : BaseProcessor<Activity>
    {
        private static readonly HashSet<string> Known =
        [
            "http.request.method",
            "http.route",
            "http.response.status_code",
            "url.scheme",
            "network.protocol.version",
            "server.address",
            "server.port",
            "db.system.name",
            "db.namespace",
            "db.response.status_code",
            "error.type",
        ];

        public override void OnEnd(Activity data)
        {
            foreach (var tag in data.TagObjects.Where(tag => !Known.Contains(tag.Key)).ToList())
            {
                data.SetTag(tag.Key, null);
            }
        }
    }
}
