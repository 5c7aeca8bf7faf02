using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;

namespace OccuHealth.Service.Database;

/// <summary>Ready means that the database answers, takes writes and has room.</summary>
internal sealed class DatabaseHealth(NpgsqlDataSource database) : IHealthCheck
{
    // With so little memory the series spills into a temporary file of 280 kB. That fails on a full disk, and leaves
    // nothing behind.
    private const string Probe = """
        set local work_mem = '64kB';
        select current_setting('transaction_read_only')::boolean, count(*) from generate_series(1, 20000)
        """;

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        await using var connection = await database.OpenConnectionAsync(cancellationToken);
        await using var transaction = await connection.BeginTransactionAsync(cancellationToken);
        await using var probe = new NpgsqlCommand(Probe, connection);
        return await probe.ExecuteScalarAsync(cancellationToken) is false
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy("The database takes no writes.");
    }
}
