using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using OccuHealth.Domain.Audit;
using OccuHealth.Domain.Projects;
using OccuHealth.Service.Tests.Backup;
using OccuHealth.Service.Tests.Bundles;

namespace OccuHealth.Service.Tests.Compatibility;

/// <summary>What earlier releases stored and promised, from the Format folders.</summary>
public class CompatibilityTests(SharedService shared)
{
    private static readonly string Home = Repository.File("tests/Service.Tests/Compatibility");

    public static TheoryData<string> Formats => [.. Directory.GetDirectories(Home, "Format*").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_kept_backup_restores_and_its_token_and_checkpoint_still_work(string format)
    {
        var database = await shared.Database.CreateAsync();
        var data = shared.NewPath();

        var restored = await Backups.RestoreAsync(Path.Combine(Home, format, "backup.zip"), database, data);

        Assert.Equal(["branch", "plant"], restored.Projects.Keys);
        Assert.Empty(restored.Projects.Values.SelectMany(project => project.Faults));
        await using var service = await RunningService.StartAsync(database, data);
        var api = new ApiClient(service.Url, File.ReadAllText(Path.Combine(Home, format, "throwaway-token.txt")));
        await api.PatchAsync("plant", "name: Years later");
        Assert.Equal(
            0,
            (
                await CommandRun.OfAsync(
                    api,
                    "audit",
                    "plant",
                    "--checkpoint",
                    Path.Combine(Home, format, "checkpoint.txt")
                )
            ).ExitCode
        );
        Assert.Contains("company", (await api.GetAsync("/api/v1/limit-lists")).ToJsonString());
        Assert.Contains("role-given", (await api.GetAsync("/api/v1/access-changes")).ToJsonString());
    }

    [Fact]
    public async Task Every_kept_bundle_verifies()
    {
        foreach (var bundle in Kept("*.bundle.zip"))
        {
            var run = await CommandRun.OfAsync("verify", bundle);
            Assert.True(run.ExitCode == 0, run.Out + run.Error);
        }
    }

    [Fact]
    public void A_figure_sealed_by_method_version_1_is_recomputed_by_it()
    {
        var bundle = TestBundle.Of(File.ReadAllBytes(Path.Combine(Home, "Format1", "plant.bundle.zip")));
        var first = JsonNode.Parse(bundle.Text("revisions.jsonl").Split('\n')[0]);
        var honest = new LeafReplay().Add(CanonicalJson.Of(Encoding.UTF8.GetBytes(first.ToJsonString())));

        first["figures"]["substances.benzene.hazardQuotient"] = 1e-9;
        var forged = new LeafReplay().Add(CanonicalJson.Of(Encoding.UTF8.GetBytes(first.ToJsonString())));

        Assert.Empty(honest.Faults);
        Assert.Contains("substances.benzene.hazardQuotient", Assert.Single(forged.Faults));
    }

    [Fact]
    public void Every_event_type_is_in_a_kept_backup_and_bundle()
    {
        string All(string pattern, string entry) =>
            string.Concat(Kept(pattern).Select(file => TestBundle.Of(File.ReadAllBytes(file)).Text(entry)));
        var rows = All("backup.zip", "tables/mt_events.tsv");
        var leaves = All("*.bundle.zip", "revisions.jsonl");

        Assert.All(Contract.EventTypes, type => Assert.Contains($"\t{type.Name}\t", rows));
        Assert.All(ProjectEvent.Types.Keys.Except([nameof(RevisionRecorded)]), name =>
            Assert.Contains($"\"{name}\"", leaves)
        );
    }

    [Fact]
    public void Every_kept_leaf_fits_the_published_schema()
    {
        var schema = Json.Schema.JsonSchema.FromText(EventSchema.OfLeaf().ToJsonString());
        var leaves = Kept("*.bundle.zip").SelectMany(file => TestBundle.Of(File.ReadAllBytes(file)).Lines).ToList();
        bool Fits(string leaf) => schema.Evaluate(JsonSerializer.Deserialize<JsonElement>(leaf)).IsValid;

        Assert.All(leaves, leaf => Assert.True(Fits(leaf), leaf));
        Assert.False(Fits(leaves[0].Replace("\"stage\":\"", "\"stage\":\"no-", StringComparison.Ordinal)));
    }

    [Fact]
    public void No_stored_event_changed_its_name_or_shape() =>
        Assert.All(Kept("events.txt"), file =>
            Assert.Empty(Contract.OfEvents().BreachesOf(new(File.ReadAllLines(file))))
        );

    [Fact]
    public async Task The_API_keeps_what_it_promised()
    {
        var now = Contract.OfApi(await shared.Admin.GetAsync("/openapi/v1.json"));

        Assert.All(Kept("openapi.json"), file =>
            Assert.Empty(now.BreachesOf(Contract.OfApi(JsonNode.Parse(File.ReadAllText(file)))))
        );
    }

    [Theory]
    [InlineData(typeof(Extended), "")]
    [InlineData(typeof(Renamed), "Lost: Event.rate: Double")]
    [InlineData(typeof(Retyped), "Lost: Event.rate: Double")]
    [InlineData(typeof(Demanding), "New: Event demands count")]
    public void Only_an_optional_addition_to_an_event_passes(Type changed, string breach) =>
        Assert.Equal(breach, Contract.OfType(changed).BreachesOf(Contract.OfType(typeof(Original))).FirstOrDefault(""));

    [Theory]
    [InlineData("""{"name": "a", "in": "query", "schema": {"type": "string"}}, {"name": "b", "in": "query"}""", 0)]
    [InlineData("""{"name": "a", "in": "query", "schema": {"type": "string"}, "required": true}""", 1)]
    [InlineData("""{"name": "a", "in": "query", "schema": {"type": "integer"}}""", 1)]
    [InlineData("", 2)]
    public void Only_an_optional_addition_to_a_route_passes(string parameters, int breaches)
    {
        static Contract Route(string list) =>
            Contract.OfApi(JsonNode.Parse("""{"paths": {"/x": {"get": {"parameters": [""" + list + "]}}}}"));

        Assert.Equal(
            breaches,
            Route(parameters)
                .BreachesOf(Route("""{"name": "a", "in": "query", "schema": {"type": "string"}}"""))
                .Count()
        );
    }

    private static string[] Kept(string pattern) =>
        Directory.GetFiles(Home, pattern, SearchOption.AllDirectories) is [_, ..] files
            ? files
            : throw new FileNotFoundException(pattern);

    private sealed record Original(double Rate);

    private sealed record Extended(double Rate, int? Count);

    private sealed record Renamed(double Flow);

    private sealed record Retyped(string Rate);

    private sealed record Demanding(double Rate, int Count);
}
