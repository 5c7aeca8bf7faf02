using Npgsql;

namespace OccuHealth.Service.Backup;

/// <summary>
/// A table of records. It travels as the text of COPY with named columns, which every PostgreSQL version reads.
/// </summary>
internal sealed record BackupTable(string Name, IReadOnlyList<string> Columns)
{
    // Every document but the read models, so that a new kind is backed up without being listed. Events refer to their
    // streams, which go first.
    private const string Query = """
        select c.relname::text, array_agg(a.attname::text order by a.attnum)
        from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped and a.attgenerated = ''
        where c.relkind = 'r' and pg_table_is_visible(c.oid)
            and (c.relname in ('mt_streams', 'mt_events', 'log_leaves', 'stored_files') or c.relname ~ '^mt_doc_')
            and c.relname not in ('mt_doc_projectsummary', 'mt_doc_revisionsummary', 'mt_doc_snapshot', 'mt_doc_receipt', 'mt_doc_deadletterevent')
        group by c.relname order by c.relname <> 'mt_streams', c.relname
        """;

    public static async Task<List<BackupTable>> InAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        await using var command = new NpgsqlCommand(Query, connection);
        await using var rows = await command.ExecuteReaderAsync(cancel);
        var tables = new List<BackupTable>();
        while (await rows.ReadAsync(cancel))
        {
            tables.Add(new(rows.GetString(0), await rows.GetFieldValueAsync<string[]>(1, cancel)));
        }

        return tables;
    }

    public string Entry() => $"tables/{Name}.tsv";

    public string Identifier() => Quote(Name);

    public string Copy(string direction) =>
        $"copy {Identifier()} ({string.Join(", ", Columns.Select(Quote))}) {direction}";

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
