using Microsoft.Extensions.Diagnostics.HealthChecks;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Audit;

/// <summary>Every write is signed, so a node that cannot read its key is not ready.</summary>
internal sealed class SigningHealth(KeyRing ring) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            _ = ring.Load();
            return Task.FromResult(HealthCheckResult.Healthy());
        }
        catch (Exception unreadable) when (unreadable is SetupException or IOException or UnauthorizedAccessException)
        {
            return Task.FromResult(
                HealthCheckResult.Unhealthy($"The signing key cannot be read. {unreadable.Message}")
            );
        }
    }
}
