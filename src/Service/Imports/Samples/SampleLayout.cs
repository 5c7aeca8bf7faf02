using System.Security.Cryptography;
using System.Text;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>How each column of a table of samples was understood.</summary>
internal sealed class SampleLayout
{
    private readonly string _place;

    public SampleLayout(TableReader table, IReadOnlyList<SampleColumn> columns)
    {
        _place = table.Row.Sheet.Place;
        Columns = columns;
    }

    public IReadOnlyList<SampleColumn> Columns { get; }

    /// <summary>Also a column of workers that the user told us to ignore.</summary>
    public IReadOnlyList<Column> Names =>
        [
            .. Columns
                .Where(column =>
                    column.Role == SampleRole.Name
                    || (
                        column.Role == SampleRole.Ignore
                        && column.Column.Is("name", "worker", "employee", "person", "worker name", "employee name")
                    )
                )
                .Select(column => column.Column),
        ];

    public static string DigestOf(TableReader table) =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(string.Join(',', table.Columns.Select(column => Column.KeyOf(column.Heading))))
            )
        )[..16];

    /// <summary>The substance's own column for the role, or else the shared one.</summary>
    public Column? Find(SampleRole role, string? substance = null) =>
        (
            Columns.FirstOrDefault(column => column.Role == role && column.Substance == substance)
            ?? Columns.FirstOrDefault(column => column.Role == role && column.Substance is null)
        )?.Column;

    /// <summary>Every column of a role that a table may have several of.</summary>
    public IEnumerable<Column> All(SampleRole role, string? substance = null) =>
        Columns
            .Where(column => column.Role == role && (column.Substance is null || column.Substance == substance))
            .Select(column => column.Column);

    public InvalidInputException Error(string message) => new(_place, message);

    public DisplayTable ToTable() =>
        new(
            "How the columns were understood",
            ["Column", "Heading", "Read as", "Substance", "Unit"],
            [
                .. Columns.Select(
                    IReadOnlyList<Cell> (column) =>
                        [
                            column.Column.Letter,
                            column.Column.Heading,
                            column.Role switch
                            {
                                SampleRole.Ignore => "left out",
                                SampleRole.Name => "names, left out",
                                _ => column.Role.Name(),
                            },
                            column.Substance,
                            column.Unit?.Symbol
                                ?? (
                                    column.Role is SampleRole.Duration or SampleRole.WindSpeed
                                        ? column.Column.Unit
                                        : null
                                ),
                        ]
                ),
            ]
        );
}
