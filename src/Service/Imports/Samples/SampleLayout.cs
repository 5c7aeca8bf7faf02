using System.Security.Cryptography;
using System.Text;
using OccuHealth.Service.Presentation;
using OccuHealth.Service.Tables;

namespace OccuHealth.Service.Samples;

/// <summary>How each column of a table of samples was understood.</summary>
internal sealed class SampleLayout
{
    private readonly string _place;

    public SampleLayout(TableReader table, SampleHeadings headings)
    {
        _place = table.Row.Sheet.Place;
        var columns = table.Columns.Select(headings.Understand).ToList();

        // Beside "Employee ID", "Employee" is the name.
        var workers = columns.Count(column => column.Role == SampleRole.Worker);
        Columns =
        [
            .. columns.Select(column =>
                workers > 1 && column.Role == SampleRole.Worker && column.Column.Is("worker", "employee", "person")
                    ? column with
                    {
                        Role = SampleRole.Name,
                    }
                    : column
            ),
        ];
        if (
            Columns
                .GroupBy(column => (column.Role, column.Substance))
                .FirstOrDefault(same => same.Key.Role > SampleRole.Name && same.Count() > 1) is
            { } twice
        )
        {
            throw Error(
                $"Columns {Wording.Some(twice.Select(column => column.Column.ToString()))} could each "
                    + $"be the {twice.Key.Substance ?? twice.Key.Role.Name()}. "
                    + $"Leave out all but one, as in --map \"{twice.Last().Column.Heading}=ignore\"."
            );
        }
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
