using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Database;

/// <summary>Starts the private cluster again whenever it dies, since nobody else looks after it.</summary>
internal sealed partial class ClusterWatch : IAsyncDisposable
{
    private readonly PeriodicTimer _timer = new(TimeSpan.FromSeconds(1));
    private readonly Task _watching;

    public ClusterWatch(PrivateCluster cluster, ILogger logger) => _watching = WatchAsync(cluster, logger);

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        await _watching;
    }

    [LoggerMessage(LogLevel.Warning, "The private PostgreSQL had stopped, and was started again.")]
    private static partial void Restarted(ILogger logger);

    [LoggerMessage(
        LogLevel.Error,
        "The private PostgreSQL has stopped and does not start yet. The service keeps trying. {Cause}"
    )]
    private static partial void NotStarting(ILogger logger, string cause);

    private async Task WatchAsync(PrivateCluster cluster, ILogger logger)
    {
        var reported = false;
        while (await _timer.WaitForNextTickAsync())
        {
            try
            {
                if (!await cluster.HasProcessAsync())
                {
                    await cluster.EnsureRunningAsync();
                    Restarted(logger);
                    reported = false;
                }
            }
            catch (Exception error)
                when (error is SetupException or IOException or System.ComponentModel.Win32Exception)
            {
                if (!reported)
                {
                    NotStarting(logger, error.Message);
                }

                reported = true;
            }
        }
    }
}
