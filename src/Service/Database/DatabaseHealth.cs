using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;

namespace OccuHealth.Service.Database;

internal sealed class DatabaseHealth(NpgsqlDataSource database) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await using var probe = database.CreateCommand("select pg_is_in_recovery()");
        return await probe.ExecuteScalarAsync(cancellationToken) is false ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy("The database takes no writes.");
    }
}
