using Npgsql;
using OccuHealth.Projections.Store;
using OccuHealth.Service.Runtime;

namespace OccuHealth.Service.Database;

/// <summary>What must be known of a database before the service is set up for it.</summary>
/// <param name="Schema">Where the tables are, or will be made.</param>
/// <param name="IsPooled">Whether a pooler such as PgBouncer stands before it.</param>
internal sealed record DatabaseFacts(string Schema, bool IsPooled)
{
    private const string Query = $"""
        select current_setting('server_encoding'), pg_backend_pid(),
          coalesce(({StoreSql.SchemaOfEvents}),
                   quote_ident(current_schema()))
        """;

    /// <exception cref="SetupException">The service cannot work on it.</exception>
    public static DatabaseFacts Of(string connectionString)
    {
        var unprepared = new NpgsqlConnectionStringBuilder(connectionString) { MaxAutoPrepare = 0, Pooling = false };
        using var source = DataSources.Create(unprepared.ConnectionString);
        using var connection = source.OpenConnection();
        using var command = new NpgsqlCommand(Query, connection);
        using var row = command.ExecuteReader();
        row.Read();
        if (row.GetString(0) != "UTF8")
        {
            throw new SetupException(
                $"The database's encoding is {row.GetString(0)}, which cannot hold every name and unit. "
                    + "Create a database with ENCODING 'UTF8'."
            );
        }

        if (row.IsDBNull(2) || row.GetString(2).StartsWith('"'))
        {
            throw new SetupException(
                "The search path names no schema that can be used. Create one with a plain lower-case name, "
                    + "let the service's role create tables in it, and name it as 'Search Path'."
            );
        }

        // A pooler tells its client a process id of its own making.
        return new(row.GetString(2), row.GetInt32(1) != connection.ProcessID);
    }
}
