namespace OccuHealth.Service.Tables;

/// <summary>
/// Something a user can state about a file: a command's option, a route's query parameter or a page's field.
/// </summary>
/// <param name="Name">As typed, without dashes in front.</param>
/// <param name="Description">One sentence of help.</param>
/// <param name="Choices">Empty when the value is free text.</param>
public sealed record TableOption(string Name, string Description, params IReadOnlyList<string> Choices)
{
    public static readonly TableOption Sheet = new("sheet", "The sheet of a workbook, by name or number.");
    public static readonly TableOption Entry = new("entry", "The file to read inside a zip archive.");
    public static readonly TableOption Separator = new(
        "separator",
        "What separates the columns.",
        "comma",
        "semicolon",
        "tab",
        "pipe",
        "spaces",
        "none"
    );
    public static readonly TableOption DecimalMark = new("decimal", "The decimal mark.", "point", "comma");
    public static readonly TableOption DateOrder = new(
        "date-order",
        "The order of day, month and year in a date such as 03/04/20.",
        "dmy",
        "mdy",
        "ymd"
    );
    public static readonly TableOption Encoding = new("encoding", "The text encoding, such as utf-8 or windows-1250.");
    public static readonly TableOption HeaderRow = new("header-row", "The number of the row that names the columns.");
    public static readonly TableOption TimeZone = new(
        "time-zone",
        "The zone of times that state none, such as Europe/Helsinki, UTC or +02:00."
    );
    public static readonly TableOption RepeatedHour = new(
        "repeated-hour",
        "Which time is meant in the hour that comes twice when clocks go back.",
        "earlier",
        "later",
        "file-order"
    );

    public static IReadOnlyList<TableOption> All { get; } =
    [Sheet, Entry, Separator, DecimalMark, DateOrder, Encoding, HeaderRow, TimeZone, RepeatedHour];

    /// <summary>The sentence with which an error names the option that settles it.</summary>
    public string Advice =>
        $"Set the option --{Name}{(Choices.Count == 0 ? "" : $" to {string.Join(" or ", Choices)}")}.";
}
