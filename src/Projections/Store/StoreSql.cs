namespace OccuHealth.Projections.Store;

/// <summary>What the host must say about the store's own tables.</summary>
public static class StoreSql
{
    /// <summary>The schema that holds the events. It gives no row in a new database.</summary>
    public const string SchemaOfEvents =
        "select relnamespace::regnamespace::text from pg_class where oid = to_regclass('mt_events')";

    /// <summary>Each write stores both. Compressing a row of a few kB costs more than it saves.</summary>
    public const string KeepSummariesUncompressed = """
        alter table mt_doc_projectsummary set (toast_tuple_target = 8160);
        alter table mt_doc_revisionsummary set (toast_tuple_target = 8160)
        """;
}
