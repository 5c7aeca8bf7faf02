using Microsoft.AspNetCore.Mvc;
using OccuHealth.Service.Charts;
using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.Pages.Project;

internal sealed class HazardsPage : ProjectPage
{
    public const int RowsPerTable = 25;

    [FromQuery]
    public int Offset { get; set; }

    public IReadOnlyList<Section> Sections { get; private set; } = [];

    public int LongestTable =>
        Sections.SelectMany(section => section.Tables).Select(table => table.Rows.Count).DefaultIfEmpty().Max();

    /// <summary>One pager turns all the long tables together.</summary>
    public Table Paged(Table table) =>
        table.Rows.Count <= RowsPerTable
            ? table
            : table with
            {
                Rows = [.. table.Rows.Skip(Offset).Take(RowsPerTable)],
                Note =
                    $"Rows {Offset + 1} to {Math.Min(Offset + RowsPerTable, table.Rows.Count)} of "
                    + $"{table.Rows.Count}; the links at the foot of the page lead to the others. {table.Note}",
            };

    protected override Task LoadAsync()
    {
        var study = State.Study;
        var assessment = State.Assess();
        Section[] all =
        [
            new(
                "year",
                "Wind and the year",
                [.. WindCharts.All(study), .. YearCharts.All(study, assessment)],
                [.. ChronicTables.All(assessment)]
            ),
            new("releases", "Releases", [.. ReleaseCharts.All(assessment)], [.. ReleaseTables.All(assessment)]),
            new("enclosures", "Enclosures", [.. EnclosureCharts.All(assessment)], [.. EnclosureTables.All(assessment)]),
            new("route", "Route index", [], [.. RouteIndexTables.All(assessment)]),
        ];
        Offset = Math.Clamp(Offset, 0, int.MaxValue - RowsPerTable);
        Sections =
        [
            .. all.Where(section => section.Charts.Count > 0 || section.Tables.Any(table => table.Rows.Count > 0)),
        ];
        return Task.CompletedTask;
    }

    internal sealed record Section(string Id, string Title, IReadOnlyList<Chart> Charts, IReadOnlyList<Table> Tables);
}
