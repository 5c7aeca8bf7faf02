using System.CommandLine;
using OccuHealth.Domain.Assessments;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Emissions;
using OccuHealth.Domain.Monitoring;
using OccuHealth.Service.Projects;
using OccuHealth.Service.Revisions;

namespace OccuHealth.Service.Commands;

/// <summary>The commands that look back.</summary>
internal sealed class HistoryCommands : ICommands
{
    public static IEnumerable<Command> All() => [Projects(), Log(), Show(), Stages(), Diff()];

    private static Command Projects() =>
        new Command("projects", "List your projects").Does(async run =>
            run.Show(
                await run.Service.GetAsync<ProjectList>($"projects"),
                projects => [HistoryTables.Projects(projects)],
                projects => Wording.Count(projects.Items.Count, "project")
            )
        );

    private static Command Log()
    {
        var key = CommonOptions.Key();
        var limit = new Option<int>("--limit", "-n")
        {
            Description = "How many of the latest revisions to show",
            DefaultValueFactory = _ => 50,
        };
        var offset = new Option<int>("--offset") { Description = "How many of the latest to pass over" };
        var author = new Option<string>("--author") { Description = "Only this author's" };
        var subject = new Option<string>("--subject")
        {
            Description = "Only those that touch this section, id or field",
        };
        return new Command("log", "Show a project's history") { key, limit, offset, author, subject }.Does(async run =>
        {
            var page = await run.Service.GetAsync<Paged<RevisionItem>>(
                $"projects/{run.Get(key)}/revisions?order=desc&limit={run.Get(limit)}&offset={run.Get(offset)}&author={run.Get(author)}&subject={run.Get(subject)}"
            );
            return run.Show(
                page with
                {
                    Items = [.. page.Items.Reverse()],
                },
                shown => [HistoryTables.History(shown.Items)],
                shown => $"{shown.Items.Count} of {Wording.Count(shown.Total, "revision")}"
            );
        });
    }

    private static Command Show()
    {
        var key = CommonOptions.Key();
        var revision = CommonOptions.Revision();
        var at = CommonOptions.At();
        var by = AssessCommand.By();
        var number = new Argument<string?>("REVISION")
        {
            Description = "The same as --revision",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var study = new Option<bool>("--study")
        {
            Description = "Write the study instead of its assessment, as YAML or with --json as JSON",
        };
        return new Command("show", "Show a revision's assessment or study")
        {
            key,
            number,
            revision,
            at,
            study,
            by,
        }.Does(async run =>
        {
            var item = await run.Service.GetAsync<RevisionItem>(
                $"projects/{run.Get(key)}/revisions/{run.Get(number) ?? run.Get(revision)}?at={run.Get(at)}"
            );
            if (run.Get(study))
            {
                // As plain JSON, so that nothing a newer service knows is dropped.
                return run.Say(
                    await run.Service.GetAsync<System.Text.Json.Nodes.JsonNode>(
                        $"projects/{run.Get(key)}/revisions/{item.Revision}/study"
                    ),
                    YamlText.Write
                );
            }

            var assessment = await run.Service.GetAsync<Assessment>(
                $"projects/{run.Get(key)}/revisions/{item.Revision}/assessment"
            );
            var level = QueryChoice.Parse<ContributionLevel>(run.Get(by), "by");
            var parts = level is null
                ? null
                : await run.Service.GetAsync<Paged<Contribution>>(
                    $"projects/{run.Get(key)}/revisions/{item.Revision}/contributions?by={run.Get(by)}&limit={Window.MaxLimit}"
                );
            return AssessCommand.Show(
                run,
                assessment,
                level,
                parts?.Items,
                $"\nRevision {item.Revision} by {item.Author}, {Wording.Time(item.Time)}: {item.Reason}"
            );
        });
    }

    private static Command Stages()
    {
        var key = CommonOptions.Key();
        var revision = CommonOptions.Revision();
        return new Command("stages", "Show the stages side by side, against what was measured") { key, revision }.Does(
            async run =>
            {
                var stages = await run.Service.GetAsync<StageList>(
                    $"projects/{run.Get(key)}/stages?revision={run.Get(revision)}"
                );
                var reconciliation = await run.Service.GetAsync<Reconciliation>(
                    $"projects/{run.Get(key)}/reconciliation?revision={run.Get(revision)}"
                );
                return run.Show(new { stages.Items, Reconciliation = reconciliation }, _ =>
                    [HistoryTables.Stages(stages, reconciliation)]
                );
            }
        );
    }

    private static Command Diff()
    {
        var key = CommonOptions.Key();
        var from = new Argument<string?>("FROM")
        {
            Description =
                "The earlier revision, KEY@REVISION of another project, or origin; the design before TO unless given",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var to = new Argument<string?>("TO")
        {
            Description = "The later revision; the latest unless given",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new Command("diff", "Compare two revisions, in inputs and in figures") { key, from, to }.Does(
            async run =>
                run.Show(
                    await run.Service.GetAsync<Comparison>(
                        $"projects/{run.Get(key)}/compare?from={run.Get(from)}&to={run.Get(to)}&limit={Window.MaxLimit}"
                    ),
                    ComparisonTables.All,
                    comparison =>
                        $"From revision "
                        + $"{comparison.From}{(comparison.FromProject is { } other ? $" of {other}" : "")} to "
                        + $"{comparison.To}: {Wording.Count(comparison.InputCount, "input")} changed.\n"
                )
        );
    }
}
