using System.CommandLine;
using System.Reflection;
using System.Runtime.CompilerServices;
using OccuHealth.Domain.Studies;
using OccuHealth.Service.Commands;

namespace OccuHealth.Service.Tests.Compatibility;

/// <summary>
/// What scripts and programs were written against: the commands, and what the API analyzer cannot see.
/// </summary>
public class ReleasedInterfaceTests
{
    private const string UpdateVariable = "OCCUHEALTH_PIN_ADDITIONS";

    [Fact]
    public void The_commands_keep_their_names_arguments_and_flags() => HoldTo("commands.txt", Of(CommandLine.Root));

    [Fact]
    public void No_public_type_requires_a_new_property() => HoldTo("required-properties.txt", OfRequiredProperties());

    [Fact]
    public void Nothing_is_taken_out_of_the_public_API() =>
        Assert.DoesNotContain("*REMOVED*", File.ReadAllText(Repository.File("src/Domain/PublicAPI.Unshipped.txt")));

    [Fact]
    public void Only_an_optional_addition_to_a_command_passes()
    {
        var released = Of(new Command("run") { new Argument<string>("FILE"), new Option<int>("--count", "-n") });
        IEnumerable<string> Breaches(Command changed) => Of(changed).BreachesOf(released);
        Argument<string> File() => new("FILE");
        Option<int> Count() => new("--count", "-n");

        Assert.Empty(Breaches(new("run") { File(), Count(), new Option<bool>("--quiet") }));
        Assert.NotEmpty(Breaches(new("run") { File() }));
        Assert.NotEmpty(Breaches(new("run") { File(), new Option<int>("--count") }));
        Assert.NotEmpty(Breaches(new("run") { File(), new Option<bool>("--count", "-n") }));
        Assert.NotEmpty(
            Breaches(
                new("run")
                {
                    File(),
                    Count(),
                    new Option<bool>("--sure") { Required = true },
                }
            )
        );
        Assert.NotEmpty(Breaches(new("run") { File(), Count(), new Argument<string>("OTHER") }));
    }

    // An addition must be pinned too, or nothing would notice when it is later lost.
    private static void HoldTo(string name, Contract now)
    {
        var path = Repository.File($"tests/Service.Tests/Compatibility/Released/{name}");
        Assert.Empty(now.BreachesOf(new(File.ReadAllLines(path))));
        if (Environment.GetEnvironmentVariable(UpdateVariable) is not null)
        {
            File.WriteAllLines(path, now.Facts);
        }

        var unpinned = now.Facts.Except(File.ReadAllLines(path)).ToList();
        Assert.True(
            unpinned.Count == 0,
            $"Run this test with {UpdateVariable}=1 to pin:\n{string.Join('\n', unpinned)}"
        );
    }

    private static Contract Of(Command command) => Contract.Of(Describe("occuhealth", command));

    private static IEnumerable<string> Describe(string path, Command command)
    {
        yield return $"{path}: object";
        foreach (var (index, argument) in command.Arguments.Index())
        {
            yield return $"{path} argument {index + 1}: {TypeName(argument.ValueType)}";
            if (argument.Arity.MinimumNumberOfValues > 0)
            {
                yield return $"{path} demands argument {index + 1}";
            }
        }

        var ofOptions = command.Options.SelectMany(option => Describe(path, option));
        var ofSubcommands = command.Subcommands.SelectMany(below => Describe($"{path} {below.Name}", below));
        foreach (var fact in ofOptions.Concat(ofSubcommands))
        {
            yield return fact;
        }
    }

    private static IEnumerable<string> Describe(string path, Option option)
    {
        foreach (var name in option.Aliases.Prepend(option.Name))
        {
            yield return $"{path} {name}: {TypeName(option.ValueType)}";
        }

        foreach (var choice in option.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty))
        {
            if (TypeName(option.ValueType) != nameof(Boolean))
            {
                yield return $"{path} {option.Name}: '{choice.Label}'";
            }
        }

        if (option.Required)
        {
            yield return $"{path} demands {option.Name}";
        }
    }

    private static string TypeName(Type type) => (Nullable.GetUnderlyingType(type) ?? type).Name;

    private static Contract OfRequiredProperties()
    {
        var facts = new List<string>();
        foreach (var type in typeof(Study).Assembly.GetExportedTypes().Where(type => type.GetConstructors().Length > 0))
        {
            var required = type.GetProperties().Where(property => property.IsDefined(typeof(RequiredMemberAttribute)));
            facts.Add($"{type.FullName}: object");
            facts.AddRange(required.Select(property => $"{type.FullName} demands {property.Name}"));
        }

        return Contract.Of(facts);
    }
}
