using System.CommandLine;
using OccuHealth.Domain.Documents;
using OccuHealth.Domain.Measures;
using OccuHealth.Domain.Reviews;
using OccuHealth.Service.Measures;

namespace OccuHealth.Service.Commands;

internal sealed class SuggestCommand : ICommands
{
    public static IEnumerable<Command> All() => [Create()];

    private static Command Create()
    {
        var key = new Argument<string>("KEY")
        {
            Description = "The project's key; or a study file, which needs no service",
        };
        var revision = CommonOptions.Revision();
        var at = CommonOptions.At();
        var quotient = new Option<string>("--target-hq")
        {
            Description = "The most that the mixture's hazard quotient may be",
        };
        var risk = new Option<string>("--target-risk") { Description = "The most that the cancer risk may be" };
        var targets = new Option<string[]>("--target")
        {
            Description = "gate, carcinogens, or SUBSTANCE=QUOTIENT; may be repeated",
        };
        var costs = new Option<string[]>("--costs")
        {
            Description = "TYPE=COST for fitting one item, or a YAML or JSON file of them; may be repeated",
        };
        var by = new Option<string>("--by") { Description = "Rank by hazard-quotient (the default) or cancer-risk" };
        var top = new Option<int>("--top") { Description = "How many sources to list", DefaultValueFactory = _ => 20 };
        var output = new Option<string>("--out")
        {
            Description = "Write the patch here, for 'apply KEY FILE --patch'",
            HelpName = "FILE",
        };
        return new Command(
            "suggest",
            "Rank what to change, and find the fewest or cheapest replacements that reach a target"
        )
        {
            key,
            revision,
            at,
            quotient,
            risk,
            targets,
            costs,
            by,
            top,
            output,
        }
            .WithLimits()
            .Does(async run =>
            {
                var goal = SuggestMeasures.ParseGoal(
                    run.Get(quotient),
                    run.Get(risk),
                    run.Get(targets) ?? [],
                    (run.Get(costs) ?? []).SelectMany(Costs)
                );
                var path = run.Get(output);
                if (path is not null && (!goal.HasTarget() || Path.GetFullPath(path) == Path.GetFullPath(run.Get(key))))
                {
                    throw new InvalidInputException(
                        "--out",
                        goal.HasTarget()
                            ? "The patch would overwrite the study. Name another file."
                            : "A patch needs a target, such as --target gate."
                    );
                }

                var suggestion = ProjectKey.IsValid(run.Get(key))
                    ? await run.Service.PostAsync<Suggestion>(
                        $"projects/{run.Get(key)}/revisions/{run.Get(revision)}/measures?at={run.Get(at)}&by={run.Get(by)}&limit={run.Get(top)}",
                        goal
                    )
                    : Suggestion.Of(
                        null,
                        Advice.For(
                            LimitsOption.ReadStudy(run, run.Get(key)),
                            goal,
                            GatePolicy.Default,
                            SuggestMeasures.ParseOrder(run.Get(by))
                        ),
                        new(0, run.Get(top))
                    );
                var plan = suggestion.Plan;
                if (path is not null)
                {
                    await File.WriteAllTextAsync(path, YamlText.Write(plan!.Patch), run.Cancel);
                }

                return run.Show(
                    suggestion,
                    shown => MeasureTables.Ranking(shown).Concat(plan is null ? [] : MeasureTables.Of(plan)),
                    footer: shown => Footer(shown, goal, path)
                );
            });
    }

    private static IEnumerable<Member> Costs(string given) =>
        given.Contains('=', StringComparison.Ordinal) && !File.Exists(given)
            ? given
                .Split(',')
                .Select(cost =>
                    SuggestMeasures.Pair(
                        cost,
                        "--costs",
                        "a type and its cost without separators, such as pump-double-seal=4000"
                    )
                )
            : (DocumentText.Parse(Invocation.ReadFile(given)) as MapNode)?.Members
                ?? throw new InvalidInputException(
                    "--costs",
                    $"{given} must hold lines such as 'pump-double-seal: 4000'."
                );

    private static IEnumerable<string> Footer(Suggestion suggestion, Goal goal, string? path) =>
        new[]
        {
            suggestion.Plan is { } plan
                ? MeasureTables.Sentence(plan)
                : "Give a target, such as --target gate, for a plan.",
            goal.Gate == true ? MeasureTables.GateNote : null,
            path is null
                ? null
                : $"Wrote {path}. Record it with 'apply KEY {path} "
                    + $"--patch{(suggestion.Revision is { } number ? $" --base {number}" : "")} --reason ...'.",
        }.OfType<string>();
}
