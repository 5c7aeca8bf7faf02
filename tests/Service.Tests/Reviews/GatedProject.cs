using System.Text.Json.Nodes;
using OccuHealth.Service.Bundles;
using OccuHealth.Service.Tests.Bundles;

namespace OccuHealth.Service.Tests.Reviews;

/// <summary>
/// An invented plant that passes at a quarter of its limit of 4 mg/m³, with an engineer, a reviewer and an owner.
/// </summary>
internal sealed record GatedProject(
    string Key,
    ApiClient Admin,
    TestPerson Engineer,
    TestPerson Reviewer,
    TestPerson Owner
)
{
    private const string Plant = """
        name: Test plant
        stage: pid
        substances: {a: {limit: 4 mg/m3}}
        declaredEmissions: {a: {rate: 1.008 kg/h}}
        site: {plotWidth: 10 m, wind: {speed: 4 m/s}}
        """;

    private int _shifts;

    public static async Task<GatedProject> StartAsync(RunningService service)
    {
        var key = ApiClient.NewKey();
        (
            await service.Admin.PostAsync(
                $"{key}/revisions",
                new
                {
                    reason = "First",
                    baseRevision = 0,
                    study = Plant,
                }
            )
        ).Expect(201);
        return new(
            key,
            service.Admin,
            await service.AddPersonAsync(key, "engineer"),
            await service.AddPersonAsync(key, "reviewer"),
            await service.AddPersonAsync(key, "owner")
        );
    }

    public async Task<int> PostAsync(TestPerson person, string route, object body) =>
        (int)(await person.Api.PostAsync($"{Key}/{route}", body)).Expect(201).Json["revision"];

    public Task<int> MeasureAsync(params double[] mgPerM3)
    {
        var samples = mgPerM3
            .Select(value =>
                (Value: value, Start: new DateTime(2026, 1, 1, 6, 0, 0, DateTimeKind.Utc).AddDays(_shifts++))
            )
            .Select(each => new
            {
                substance = "a",
                value = $"{each.Value} mg/m3",
                kind = "personal",
                group = "fitters",
                start = each.Start,
                end = each.Start.AddHours(8),
            });
        return PostAsync(Engineer, "samples", new { reason = "Survey", samples = samples.ToList() });
    }

    public Task<int> SetAsync(string criterion, double threshold) =>
        PostAsync(
            Owner,
            "gate/criteria",
            new { reason = "Site rule", criteria = new Dictionary<string, object> { [criterion] = new { threshold } } }
        );

    public Task<int> RequireGatesAsync(bool gatesRequired) =>
        PostAsync(Owner, "gate/criteria", new { reason = "Policy", gatesRequired });

    public async Task<Reply> DecideAsync(TestPerson signer, string outcome = "approved", string? until = null)
    {
        Assert.InRange(
            (await Engineer.Api.PostAsync($"{Key}/gate/submissions", new { reason = "Ready" })).Status,
            200,
            201
        );
        var pending = (await GateAsync())["pending"];
        var unmet = pending["criteria"]
            .AsArray()
            .Where(each => outcome == "approved" && (string)each["verdict"] is "failed" or "not-evaluated")
            .Select(each => (string)each["id"])
            .ToList();
        return await signer.Api.PostAsync(
            $"{Key}/gate/decisions",
            new
            {
                submission = (int)pending["id"],
                outcome,
                reason = "Considered",
                waivers = unmet.ToDictionary(id => id, _ => "Accepted"),
                waiversExpire = unmet.Where(_ => until is not null).ToDictionary(id => id, _ => until),
                password = signer.Password,
            }
        );
    }

    public Task<JsonNode> GateAsync() => Admin.GetAsync($"{Key}/gate");

    public async Task<JsonNode> RestsOnAsync(string kind) =>
        Assert.Single((await GateAsync())["restsOn"].AsArray(), each => (string)each["kind"] == kind);

    public async Task<string> ReportAsync(string revision = "latest") =>
        System.Net.WebUtility.HtmlDecode(
            (await Admin.SendAsync("GET", $"{Key}/revisions/{revision}/report")).Expect(200).Text
        );

    /// <summary>Whatever the service allowed, a replay of the rules must allow.</summary>
    public async Task<BundleReport> VerifyAsync()
    {
        var report = BundleVerifier.Verify(
            new MemoryStream((await TestBundle.ExportAsync(Admin, Key)).Zip()),
            [],
            null
        );
        Assert.Empty(report.Problems);
        Assert.Empty((await Admin.GetAsync($"{Key}/verification"))["faults"].AsArray());
        return report;
    }
}
