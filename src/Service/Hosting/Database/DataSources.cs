using Npgsql;

namespace OccuHealth.Service.Database;

internal static class DataSources
{
    /// <summary>
    /// Of several hosts, only the primary is used, for reads too: a standby may lack the last write or revocation.
    /// </summary>
    public static NpgsqlDataSource Create(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        if (settings.Host?.Contains(',', StringComparison.Ordinal) is true)
        {
            settings.TargetSessionAttributes = "primary";
        }

        // A revision is several statements, and planning them anew would cost the database more than running them.
        if (!settings.ShouldSerialize("Max Auto Prepare"))
        {
            settings.MaxAutoPrepare = 64;
        }

        // Cancelled while it waits for a synchronous standby, a commit reports success. So the answer to a cancellation
        // is never read.
        settings.CancellationTimeout = -1;
        return NpgsqlDataSource.Create(settings);
    }
}
