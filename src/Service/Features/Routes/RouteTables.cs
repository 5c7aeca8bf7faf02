using OccuHealth.Domain.Routes;
using OccuHealth.Service.Presentation;

namespace OccuHealth.Service.Routes;

internal static class RouteTables
{
    public static IEnumerable<DisplayTable> All(RouteComparison comparison) =>
        [
            .. comparison
                .Measures.GroupBy(measure => measure.Path.StartsWith("route.", StringComparison.Ordinal))
                .Select(group =>
                    Ranked(
                        group.Key ? "Healthiness index and outside scores" : "Routes side by side",
                        comparison,
                        [.. group]
                    )
                )
                .DefaultIfEmpty(Ranked("Routes side by side", comparison, [])),
            new(
                "Where the measures disagree",
                ["Disagreement"],
                [.. comparison.Disagreements.Select(Cell[] (text) => [text])]
            ),
            new(
                "Where the ranking may mislead",
                ["Route", "Why"],
                [.. comparison.Caveats.Select(Cell[] (caveat) => [caveat.Route ?? "all", caveat.Message])]
            ),
        ];

    private static DisplayTable Ranked(string title, RouteComparison comparison, List<Ranking> measures) =>
        new(
            title,
            ["Route", "Name", .. measures.Select(measure => measure.Title)],
            [
                .. comparison
                    .Routes.Index()
                    .OrderBy(route => measures is [var first, ..] ? first.Routes[route.Index].Rank ?? int.MaxValue : 0)
                    .Select(
                        Cell[] (route) =>
                            [
                                route.Item.Id,
                                route.Item.Name,
                                .. measures.Select(measure => Placed(measure, measure.Routes[route.Index])),
                            ]
                    ),
            ]
        )
        {
            Note =
                "The rank is in brackets; 1 is the best. A dash is a figure that the route does not have, not a zero.",
        };

    private static Cell Placed(Ranking measure, Placing placing) =>
        placing is { Value: { } value, Rank: { } rank }
            ? new(
                $"{Wording.Figure(value)} "
                    + $"({rank}{(measure.Routes.Count(route => route.Rank is not null) is var ranked && ranked < measure.Routes.Count ? $" of {ranked}" : "")})",
                value
            )
            : (Cell)placing.Value;
}
