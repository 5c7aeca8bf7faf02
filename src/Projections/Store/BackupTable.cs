using Npgsql;
using OccuHealth.Projections.Log;
using OccuHealth.Projections.ReadModels;

namespace OccuHealth.Projections;

/// <summary>
/// A table of records. It travels as the text of COPY with named columns, which every PostgreSQL version reads.
/// </summary>
public sealed record BackupTable(string Name, IReadOnlyList<string> Columns)
{
    // Every document but the read models, so that a new kind is backed up without being listed. Events refer to their
    // streams, which go first.
    private const string Query = """
        select c.relname::text, array_agg(a.attname::text order by a.attnum)
        from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped and a.attgenerated = ''
        where c.relkind = 'r' and pg_table_is_visible(c.oid)
            and (c.relname in ('mt_streams', 'mt_events', 'log_leaves', 'stored_files') or c.relname ~ '^mt_doc_')
            and c.relname <> all($1)
        group by c.relname order by c.relname <> 'mt_streams', c.relname
        """;

    public static async Task<List<BackupTable>> InAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        // Marten names a document's table after its class.
        string[] derived =
        [
            .. ReadModelList.All.Select(model => $"mt_doc_{model.Document.Name.ToLowerInvariant()}"),
            "mt_doc_deadletterevent",
        ];
        await using var command = connection.Command(Query, [derived]);
        await using var rows = await command.ExecuteReaderAsync(cancel);
        var tables = new List<BackupTable>();
        while (await rows.ReadAsync(cancel))
        {
            tables.Add(new(rows.GetString(0), await rows.GetFieldValueAsync<string[]>(1, cancel)));
        }

        return tables;
    }

    /// <summary>Makes the store ready for use after its tables were loaded.</summary>
    public static async Task FinishLoadAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        // Without statistics, the rebuild would be planned for empty tables.
        await using var finish = new NpgsqlCommand(
            "select setval('mt_events_sequence', max(seq_id)) from mt_events; analyze mt_events, log_leaves",
            connection
        )
        {
            CommandTimeout = 0,
        };
        await finish.ExecuteNonQueryAsync(cancel);
    }

    public string Entry() => $"tables/{Name}.tsv";

    public string Identifier() => Quote(Name);

    public string Copy(string direction) =>
        $"copy {Identifier()} ({string.Join(", ", Columns.Select(Quote))}) {direction}";

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
