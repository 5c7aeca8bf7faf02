using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Causes;
using OccuHealth.Service.Charts;

namespace OccuHealth.Service.Revisions;

internal static class WaterfallChart
{
    /// <summary>The substance's hazard quotient that moved most, or failing that any figure with causes.</summary>
    public static Attribution? Chief(Comparison comparison) =>
        comparison
            .Causes.OrderByDescending(cause =>
                (
                    cause.Path.EndsWith(".hazardQuotient", StringComparison.Ordinal),
                    cause.Path.StartsWith("substances.", StringComparison.Ordinal),
                    Math.Abs(cause.To - cause.From)
                )
            )
            .FirstOrDefault();

    public static Chart Of(Attribution change)
    {
        var parts = change.Parts.Each().ToList();
        var name = FigureName.Of(change.Path);
        var levels = Enumerable
            .Range(0, parts.Count + 1)
            .Select(count => change.From + parts.Take(count).Sum(part => part.Part))
            .ToList();
        var plot = new Plotter(
            Axis.Categories(["Before", .. parts.Select(part => part.Cause), "After"]),
            Axis.Linear(name.Title, levels.Append(1.08 * levels.Max())),
            Plotter.Wide,
            320,
            top: 16
        );
        void Bar(int place, double from, double to, Ink ink, string label) =>
            plot.Bars([(place - 0.32, from, place + 0.32, to, null)], ink)
                .Label(place, Math.Max(from, to), label, "middle strong", up: 6);

        foreach (var (index, level) in levels.Index())
        {
            plot.Svg.Line(plot.X(index + 0.32), plot.Y(level), plot.X(index + 0.68), plot.Y(level), "axis");
        }

        Bar(0, 0, change.From, Ink.Muted, Wording.Figure(change.From));
        foreach (var (index, (_, part)) in parts.Index())
        {
            Bar(
                index + 1,
                levels[index],
                levels[index + 1],
                part > 0 ? Ink.Bad : Ink.Good,
                part == 0 ? "no change" : $"{(part > 0 ? "+" : "−")}{Wording.Figure(Math.Abs(part))}"
            );
        }

        Bar(parts.Count + 1, 0, change.To, Ink.Accent, Wording.Figure(change.To));
        return plot.ToChart(
            $"Why it moved: {name}",
            (
                $"From {Wording.Figure(change.From)} to {Wording.Figure(change.To)}. The largest cause: "
                + $"{parts.MaxBy(part => Math.Abs(part.Part)).Cause.ToLowerInvariant()}. {change.Note}"
            ).TrimEnd()
        );
    }
}
