using Npgsql;

namespace OccuHealth.Service.Database;

internal static class DataSources
{
    /// <summary>
    /// Of several hosts, only the primary is used, for reads too: a standby may lack the last write or revocation.
    /// </summary>
    public static NpgsqlDataSource Create(string connectionString, bool isPooled = false)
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

        // A pooler may hand each transaction to another session, where a prepared name means another statement.
        if (isPooled)
        {
            settings.MaxAutoPrepare = 0;
            settings.NoResetOnClose = true;
        }

        // Cancelled while it waits for a synchronous standby, a commit reports success. So the answer to a cancellation
        // is never read.
        settings.CancellationTimeout = -1;
        return NpgsqlDataSource.Create(settings);
    }
}
